// The arithmetic of every kernel. The type `real` is a double or, if PAIRED, the sum of two floats
// (double-float arithmetic), which carries about 46 bits. `wide` is a vector of LANES reals, for a device
// that gains by explicit vectors. `rough` may be a single float, and is good only for comparisons and bounds.
#if !PAIRED
#pragma OPENCL EXTENSION cl_khr_fp64 : enable
typedef double real;
typedef double rough;
#define add(a, b) ((a) + (b))
#define mul(a, b) ((a) * (b))
#define mulAdd(a, b, c) fma(a, b, c)
#define magnitude(a) fabs(a)
#define roughly(a) (a)
#define exactly(a) ((double)(a))
#define precisely(a) (a)
#define signOf(a) sign(a)
#define logarithm(a) log(a)
#define exponential(a) exp(a)

#else
typedef float2 real;
typedef float rough;
#define roughly(a) ((a).x)
#define precisely(a) ((real)(a, 0))
#define signOf(a) ((real)(sign((a).x), 0))

// Knuth's two-sum: the rounded sum, and its error exactly.
real twoSum(float a, float b) {
  float sum = a + b;
  float share = sum - a;
  return (real)(sum, (a - (sum - share)) + (b - share));
}

// Floats are exact up to 2^24, so a larger whole number takes both.
real exactly(int a) { return twoSum((float)(a & ~255), (float)(a & 255)); }

real tidy(float high, float low) {
  float sum = high + low;
  return (real)(sum, low - (sum - high));
}

real add(real a, real b) {
  real high = twoSum(a.x, b.x);
  return twoSum(high.x, high.y + (a.y + b.y));
}

// Many devices do not fuse fma, so each factor is cut into halves of 12 bits, whose products are exact.
real mul(real a, real b) {
  float a1 = as_float(as_int(a.x) & 0xFFFFF000);
  float b1 = as_float(as_int(b.x) & 0xFFFFF000);
  float a2 = a.x - a1;
  float b2 = b.x - b1;
  float product = a.x * b.x;
  float error = (((a1 * b1 - product) + a1 * b2) + a2 * b1) + a2 * b2;
  return tidy(product, error + (a.x * b.y + a.y * b.x));
}

#define mulAdd(a, b, c) add(mul(a, b), c)

real magnitude(real a) { return a.x < 0 ? -a : a; }

// e^x = 2^n (e^(r/4))^4, and ten terms of the series, times 10!, have whole coefficients.
real exponential(real x) {
  if (x.x < -80.0f) {
    return (real)0;
  }
  int n = (int)rint(x.x * 1.442695f);
  real r = 0.25f * mulAdd(exactly(-n), LN2, x);
#define TERM(sum, coefficient) mulAdd(sum, r, (real)(coefficient, 0))
  real sum = TERM(TERM(TERM(TERM(TERM(exactly(1), 10), 90), 720), 5040), 30240);
  sum = TERM(TERM(TERM(TERM(TERM(sum, 151200), 604800), 1814400), 3628800), 3628800);
  sum = mul(sum, INVERSE_FACTORIAL);
  sum = mul(sum, sum);
  return mul(sum, sum) * as_float((n + 127) << 23);
}

// Refines the device's six-digit logarithm by the series of ln(1 + d), where d is the error left.
real logarithm(real a) {
  real guess = (real)(log(a.x), 0);
  real d = add(mul(a, exponential(-guess)), exactly(-1));
  return add(guess, add(d, (real)(-0.5f * d.x * d.x, 0)));
}
#endif

// Negation and scaling by a power of two are exact on both floats, so they need no function.
#define sub(a, b) add(a, -(b))
#define HALF ((rough)0.5f)

#if LANES == 1
typedef real wide;
#define load(array, at) ((array)[at])
#define store(value, array, at) ((array)[at] = (value))
#define total(a) (a)
#define INDEXES ((real)0)
#define keepFirst(value, count) (value)
#else
typedef double8 wide;
#define load(array, at) vload8(0, (array) + (at))
#define store(value, array, at) vstore8(value, 0, (array) + (at))
#define INDEXES ((wide)(0, 1, 2, 3, 4, 5, 6, 7))
#define keepFirst(value, count) select((wide)0, value, INDEXES < (wide)(count))

real total(wide a) {
  double4 four = a.lo + a.hi;
  double2 two = four.lo + four.hi;
  return two.x + two.y;
}
#endif

// A team is a run of neighbouring work items that share one sum, so that their reads coalesce.
// Every item of the group must come here. Afterwards the team's first item holds the totals.
void teamTotals(real* values, int count, __local real* scratch) {
#if TEAM > 1
  for (int k = 0; k < count; k++) {
    scratch[k * WG + LANE] = values[k];
  }
  for (int distance = TEAM / 2; distance > 0; distance /= 2) {
    barrier(CLK_LOCAL_MEM_FENCE);
    for (int k = 0; LANE % TEAM < distance && k < count; k++) {
      scratch[k * WG + LANE] = values[k] = add(values[k], scratch[k * WG + LANE + distance]);
    }
  }
  barrier(CLK_LOCAL_MEM_FENCE);
#endif
}

// Each item makes 4 RUN LANES multiply-adds, by which the host times the device.
KERNEL spin(int firstGroup, __global real* numbers) {
  wide factor = numbers[0], a = exactly(ITEM), b = exactly(1), c = exactly(2), d = exactly(3);
  for (int i = 0; i < RUN; i++) {
    a = mulAdd(a, factor, factor);
    b = mulAdd(b, factor, a);
    c = mulAdd(c, factor, b);
    d = mulAdd(d, factor, c);
  }
  // The total is never negative. The test stops the compiler from removing the timed loop.
  if (roughly(total(d)) < 0) {
    numbers[1] = total(d);
  }
}

// The host checks with this that the compiler has kept the error terms.
KERNEL checkArithmetic(int firstGroup, __global real* numbers) {
  if (ITEM == 0) {
    numbers[2] = add(numbers[0], numbers[1]);
    numbers[3] = mul(numbers[0], numbers[1]);
    numbers[4] = exponential(numbers[0]);
    numbers[5] = logarithm(numbers[1]);
  }
}
