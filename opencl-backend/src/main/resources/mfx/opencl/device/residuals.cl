// From series to residuals. A profile row is a whole series, or the window of one box.
// norms holds each series' unit and mean.

// Writes the increments of each row, less an anchor. A box's anchor is a typical value of its
// own, which keeps its sums small; drifts holds what that adds to the profile at each point.
KERNEL loadRows(int firstGroup, int count, int rowLength, int rowsPerSeries, int size, int rest,
                int length, int anchored, __global const double* values,
                __global const double2* norms, __global double2* rows, __global double* drifts) {
  int item = ITEM;
  if (item < count) {
    int row = item / rowLength;
    int i = item - row * rowLength;
    int series = row / rowsPerSeries;
    __global const double* window =
        values + series * length + boxStart(row - series * rowsPerSeries, size, rest);
    double2 norm = norms[series];
    int last = rowLength - 2;
    double a = window[(last + 1) / 2];
    double b = window[min(last, (last + 1) / 2 + 1)];
    double c = window[min(last, (last + 1) / 2 + 2)];
    double anchor = anchored ? fmax(fmin(a, b), fmin(fmax(a, b), c)) * norm.x : norm.y;
    rows[item] = i < last ? twoSum(window[i + 1] * norm.x, -anchor) : (double2)0;
    if (i == 0) {
      drifts[row] = anchor - norm.y;
    }
  }
}

// The moving average of whole series, each cut into units as a box is in boxes.cl.
// The profile is the step between two running sums, so one array is all that is read.
// The sums come as plain doubles, high then low, since vector types would stop vectorisation.
KERNEL averageWhole(int firstGroup, int units, int team, int pieces, int count, int rowLength,
                    int past, int window, __global const double* restrict sums,
                    __global double* restrict out) {
  int unit = ITEM / TEAM;
  if (unit < units) {
    int row = unit / pieces;
    int from = unit % pieces * TEAM * RUN;
    __global const double* leave = sums + 2 * row * rowLength;
    __global const double* point = leave + 2 * past;
    __global const double* enter = leave + 2 * window;
    double weight = 1.0 / window;
    for (int i = from + ITEM % TEAM; i < min(count, from + TEAM * RUN); i += TEAM) {
      double high = enter[2 * i] - leave[2 * i];
      double low = sumError(enter[2 * i], -leave[2 * i], high) + (enter[2 * i + 1] - leave[2 * i + 1]);
      double z = point[2 * i + 2] - point[2 * i];
      double zLow = sumError(point[2 * i + 2], -point[2 * i], z) + (point[2 * i + 3] - point[2 * i + 1]);
      out[row * count + i] = (fma(window, z, -high) + (window * zLow - low)) * weight;
    }
  }
}

// Starts the residuals of any filter on box rows, applying its weights if they are tabulated.
KERNEL startFilter(int firstGroup, int count, int size, int rowLength, int past, double ramp,
                   int tabulated, __global const double* weights, __global const double2* profile,
                   __global const double* drifts, __global double* out) {
  int item = ITEM;
  if (item < count) {
    int row = item / size;
    int at = row * rowLength + item - row * size;
    double point = profile[at + past].x;
    double residual = tabulated > 0 ? 0 : point;
    for (int k = 0; k < tabulated; k++) {
      residual += weights[k] * (point - profile[at + k].x);
    }
    out[item] = residual + drifts[row] * ramp;
  }
}

// Polynomial weights, summed by parts: two taps on each repeated running sum.
KERNEL subtractTaps(int firstGroup, int count, int size, int rowLength, int window, double lead,
                    double trail, __global const double2* sums, __global double* out) {
  int item = ITEM;
  if (item < count) {
    int row = item / size;
    int at = row * rowLength + item - row * size;
    out[item] -= lead * sums[at + window].x - trail * sums[at].x;
  }
}

// Copies each box's profile, less its first point and, if the fit will remove a line anyway,
// less its chord. What is left is small enough for one double.
KERNEL gatherBoxes(int firstGroup, int units, int team, int pieces, int size, int boxes, int rest,
                   int rowLength, int whole, int removeChord,
                   __global const double* restrict profile, __global double* restrict out) {
  int unit = ITEM / TEAM;
  if (unit < units) {
    int row = unit / pieces;
    int at = whole ? row / boxes * rowLength + boxStart(row % boxes, size, rest) : row * rowLength;
    __global const double* point = profile + 2 * at;
    double high = point[0];
    double low = point[1];
    double slope = removeChord ? (point[2 * size - 2] - high) / (size - 1) : 0;
    int from = unit % pieces * TEAM * RUN;
    for (int i = from + ITEM % TEAM; i < min(size, from + TEAM * RUN); i += TEAM) {
      double rise = point[2 * i] - high;
      double lost = sumError(point[2 * i], -high, rise) + (point[2 * i + 1] - low);
      out[row * size + i] = fma(-slope, i, rise) + lost;
    }
  }
}
