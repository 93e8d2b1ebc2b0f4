port: 8000
timeout: 1m 30s
origins:
  - https://shop.example
database:
  pool_size: 20
