package dev.succinct.benchmarks.search;

/** How many docs of an {@link EventIndex} are deleted. Each level includes the ones before it. */
public enum Deletes {
  HUNDRED("100 deleted", 0),
  PER_MILLE("0.1% deleted", 0.001),
  FIVE_PERCENT("5% deleted", 0.05),
  HALF("50% deleted", 0.5),
  MOST("99% deleted", 0.99);

  final String label;
  private final double share;

  Deletes(String label, double share) {
    this.label = label;
    this.share = share;
  }

  int among(int docs) {
    return Math.max(100, (int) (share * docs));
  }
}
