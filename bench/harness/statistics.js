function quantile(values, share) {
  const sorted = values.toSorted((a, b) => a - b);
  const place = (sorted.length - 1) * share;
  const below = sorted[Math.floor(place)];
  return below + (sorted[Math.ceil(place)] - below) * (place % 1);
}

export const median = (values) => quantile(values, 0.5);

/** The median of some times, and their spread: half the interquartile range, over the median. */
export function describeTimes(samples) {
  const ms = median(samples);
  return { ms, spread: (quantile(samples, 0.75) - quantile(samples, 0.25)) / 2 / ms, samples };
}
