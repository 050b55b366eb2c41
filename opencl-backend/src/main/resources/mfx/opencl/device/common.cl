// What all kernels share. The host defines WG, the work-group size, a power of two.
#pragma OPENCL EXTENSION cl_khr_fp64 : enable
#pragma OPENCL FP_CONTRACT OFF

// The host cuts long launches short, and passes each kernel the index of its first group.
#define KERNEL __kernel __attribute__((reqd_work_group_size(WG, 1, 1))) void
#define GROUP (firstGroup + (int)get_group_id(0))
#define LANE ((int)get_local_id(0))
#define ITEM (GROUP * WG + LANE)

// A double2 holds a number as a high and a low part: about 32 digits.
double sumError(double a, double b, double sum) {
  double share = sum - a;
  return (a - (sum - share)) + (b - share);
}

double2 twoSum(double a, double b) { return (double2)(a + b, sumError(a, b, a + b)); }

double2 wideAdd(double2 a, double2 b) {
  double2 high = twoSum(a.x, b.x);
  double low = high.y + (a.y + b.y);
  double sum = high.x + low;
  return (double2)(sum, low - (sum - high.x));
}

// Boxes from the front and from the back alternate, as in mfx.spi.Boxes.
int boxStart(int box, int size, int rest) {
  return rest == 0 ? box * size : (box >> 1) * size + (box & 1) * rest;
}

// A team is a run of neighbouring work items that share one sum, so that their reads coalesce.
// On a CPU a team is one item, and knowing that lets the compiler vectorise its loop.
#define TEAM (MAX_TEAM == 1 ? 1 : team)

// Every item of the group must come here. Afterwards the team's first item holds the total.
#define TEAM_REDUCE(value, scratch, team, combine)                                  \
  scratch[LANE] = value;                                                            \
  for (int reach = TEAM >> 1; reach > 0; reach >>= 1) {                             \
    barrier(CLK_LOCAL_MEM_FENCE);                                                   \
    if ((LANE & (team - 1)) < reach) {                                              \
      scratch[LANE] = combine(scratch[LANE], scratch[LANE + reach]);                \
    }                                                                               \
  }                                                                                 \
  value = scratch[LANE]

#define PLUS(a, b) ((a) + (b))
