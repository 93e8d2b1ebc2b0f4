count:
  extensions: [.ts]
plugins:
  longLines:
    limit: 110
