// Turns the values of many rounds into the figures that are printed.
const quantile = (values, share) => values.toSorted((a, b) => a - b)[Math.round((values.length - 1) * share)];
const median = (values) => quantile(values, 0.5);

/** The median, and half the distance between the quartiles. */
function shown(values, digits = 0) {
  const spread = (quantile(values, 0.75) - quantile(values, 0.25)) / 2;
  return `${median(values).toFixed(digits)} ±${spread.toFixed(digits)}`;
}

// Rows are compared within each round, as a shared machine's speed drifts from one round to the next.
const ratios = (a, b) => a.map((value, round) => value / b[round]);
const differences = (a, b) => a.map((value, round) => value - b[round]);

module.exports = { differences, median, ratios, shown };
