currency: EUR

# The service follows this file: set this to true, save, and it answers 503.
maintenance: false

products:
  kettle: 3500
  mug: 900

shipping:
  freeFrom: 5000
  rates:
    de: 490
    fr: 790
