region: eu
database:
  url: postgres://app:hunter2@db/shop
  pool_size: 4
