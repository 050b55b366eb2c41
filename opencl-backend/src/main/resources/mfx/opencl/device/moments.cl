// From the four sums of each box to mfx.spi.Moments. A channel is (pair, which sum, signed, only q > 0),
// and a unit is one team's chunk of a channel's boxes.

double boxValue(double4 sums, int which) {
  if (which < 2) {
    return which == 0 ? sums.x : sums.y;
  }
  double value = which == 2 ? sums.z : sums.w;
  bool flat = sums.x == 0 || sums.y == 0 || fabs(value) <= FLAT * sqrt(sums.x) * sqrt(sums.y);
  return flat ? 0 : value;
}

// Boxes used, Σ f, Σ l and Σ l² add up; the largest l and the largest -l do not.
double8 mergeSummaries(double8 a, double8 b) { return (double8)(a.lo + b.lo, fmax(a.hi, b.hi)); }

// Writes (ln|f| / 2, sign) for each box, with sign 0 for a flat one, and a summary of each chunk.
KERNEL takeLogs(int firstGroup, int units, int team, int chunks, int chunk, int boxes, double factor,
                __global const int4* channels, __global const double4* sums,
                __global double2* logs, __global double8* summaries) {
  __local double8 scratch[WG];
  int unit = ITEM / TEAM;
  int member = ITEM % TEAM;
  double8 summary = (double8)((double4)0, (double4)(-1e300));
  if (unit < units) {
    int4 channel = channels[unit / chunks];
    int from = unit % chunks * chunk;
    for (int box = from + member; box < min(boxes, from + chunk); box += TEAM) {
      double value = boxValue(sums[channel.x * boxes + box], channel.y) * factor;
      value = channel.z ? value : fabs(value);
      double2 entry = 0;
      if (!(fabs(value) <= 1e-290)) {
        double l = log(fabs(value)) / 2;
        entry = (double2)(l, copysign(1.0, value));
        summary = mergeSummaries(summary, (double8)(1, value, l, l * l, l, -l, 0, 0));
      }
      logs[unit / chunks * boxes + box] = entry;
    }
  }
  TEAM_REDUCE(summary, scratch, team, mergeSummaries);
  if (unit < units && member == 0) {
    summaries[unit] = summary;
  }
}

// Each unit takes eight orders, shifted by its chunk's extremes so that nothing overflows.
KERNEL sumPowers(int firstGroup, int units, int team, int chunks, int chunk, int boxes, int octets,
                 __global const int4* channels, __global const double8* orders, __global const double2* logs,
                 __global const double8* summaries, __global double8* out) {
  __local double8 scratch[WG];
  int unit = ITEM / TEAM;
  int member = ITEM % TEAM;
  double8 powers = 0;
  double8 weightedLogs = 0;
  if (unit < units) {
    int part = unit / octets;
    double8 q = orders[unit % octets];
    double8 shifts = select((double8)(-summaries[part].s5), (double8)summaries[part].s4, q > 0.0);
    int from = part % chunks * chunk;
    bool wanted = channels[part / chunks].w ? any(q > 0.0) : any(q != 0.0);
    for (int box = from + member; wanted && box < min(boxes, from + chunk); box += TEAM) {
      double2 entry = logs[part / chunks * boxes + box];
      if (entry.y != 0) {
        double8 weights = entry.y * exp(q * (entry.x - shifts));
        powers += weights;
        weightedLogs += weights * entry.x;
      }
    }
  }
  TEAM_REDUCE(powers, scratch, team, PLUS);
  barrier(CLK_LOCAL_MEM_FENCE);
  TEAM_REDUCE(weightedLogs, scratch, team, PLUS);
  if (unit < units && member == 0) {
    out[2 * unit] = powers;
    out[2 * unit + 1] = weightedLogs;
  }
}
