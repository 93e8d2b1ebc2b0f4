# Read on top of tally.yaml with --profile ci, or TALLY_PROFILE=ci.
output: json
plugins:
  longLines:
    fail: true
