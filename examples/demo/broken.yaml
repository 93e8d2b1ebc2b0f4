timout: 1m 30s
uploadLimit: 1,5 MB
database:
  pool_size: 0
