packages:
  - packages/*
  - packages/nest/test/nest12
  - examples/*
  - bench
  - test

# The stores' clients are optional peers: only the packages that test them install them.
autoInstallPeers: false

# `npm test` must not stop to ask, where `npm install` has made node_modules first.
confirmModulesPurge: false
