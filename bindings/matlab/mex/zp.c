/* The prime field. Each command takes the prime first, and holds integers in doubles. */
#include <math.h>

#include "gateway.h"

static int64_t prime(const call *c) { return integer_argument(c->in[0], "the prime"); }

static int64_t *integers(const mxArray *array) {
  if (!mxIsDouble(array) || !is_real_full(array))
    mexErrMsgIdAndTxt("rootsmith:type", "residues must be a full array of real doubles");
  size_t count = mxGetNumberOfElements(array);
  int64_t *values = mxMalloc((count + 1) * sizeof *values);
  const double *from = doubles(array);
  for (size_t i = 0; i < count; i++) {
    if (from[i] != floor(from[i]) || !(fabs(from[i]) <= 0x1p53))
      mexErrMsgIdAndTxt("rootsmith:type", "a residue must be an integer, not %g", from[i]);
    values[i] = (int64_t)from[i];
  }
  return values;
}

static mxArray *matrix(size_t rows, size_t cols, const int64_t *values) {
  mxArray *result = mxCreateDoubleMatrix((mwSize)rows, (mwSize)cols, mxREAL);
  double *to = doubles(result);
  for (size_t i = 0; i < rows * cols; i++) to[i] = (double)values[i];
  return result;
}

static mxArray *positions(size_t count, const size_t *indices) {
  mxArray *result = mxCreateDoubleMatrix(1, (mwSize)count, mxREAL);
  for (size_t i = 0; i < count; i++) doubles(result)[i] = (double)indices[i] + 1;
  return result;
}

static void each_entry(const call *c, rootsmith_status (*operation)(int64_t, size_t, const int64_t *, int64_t *)) {
  int64_t *values = integers(c->in[1]);
  check(operation(prime(c), mxGetNumberOfElements(c->in[1]), values, values));
  give(c, 0, matrix(mxGetM(c->in[1]), mxGetN(c->in[1]), values));
}

void zp_inverse(const call *c) { each_entry(c, rootsmith_zp_inverse); }

void zp_sqrt(const call *c) { each_entry(c, rootsmith_zp_sqrt); }

void zp_rref(const call *c) {
  int64_t *values = integers(c->in[1]);
  size_t rows = mxGetM(c->in[1]), cols = mxGetN(c->in[1]), room = (rows < cols ? rows : cols) + 1, rank;
  size_t *pivot_cols = mxMalloc(room * sizeof(size_t)), *pivot_rows = mxMalloc(room * sizeof(size_t));
  check(rootsmith_zp_rref(prime(c), rows, cols, values, &rank, pivot_cols, pivot_rows));
  give(c, 0, matrix(rows, cols, values));
  give(c, 1, positions(rank, pivot_cols));
  give(c, 2, positions(rank, pivot_rows));
}

void zp_null(const call *c) {
  int64_t *values = integers(c->in[1]);
  size_t rows = mxGetM(c->in[1]), cols = mxGetN(c->in[1]), nullity;
  if (cols > 1 << 15) mexErrMsgIdAndTxt("rootsmith:limit", "zp_null takes at most 32768 columns");
  int64_t *basis = mxMalloc((cols * cols + 1) * sizeof *basis);
  check(rootsmith_zp_null(prime(c), rows, cols, values, basis, &nullity));
  give(c, 0, matrix(cols, nullity, basis));
}

void zp_unit(const call *c) {
  int64_t seed = integer_argument(c->in[1], "the seed"), size = integer_argument(c->in[2], "the size");
  if (size < 1 || size > 1 << 24) mexErrMsgIdAndTxt("rootsmith:argument", "the size must be from 1 to 2^24");
  int64_t *vector = mxMalloc((size_t)size * sizeof *vector);
  check(rootsmith_zp_unit(prime(c), (uint64_t)seed, (size_t)size, vector));
  give(c, 0, matrix((size_t)size, 1, vector));
}
