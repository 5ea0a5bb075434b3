/* Solving. Both commands take (solver, all_roots, polish, threads, inputs...). */
#include <string.h>

#include "gateway.h"

enum { FIRST_INPUT = 4 };

typedef struct {
  const rootsmith_solver *solver;
  rootsmith_results       results;
  size_t                  instances;
  size_t                  room;  /* for solutions of one instance */
  size_t                  most;  /* solutions that an instance has */
  size_t                  size;  /* numbers in a solution */
  size_t                  parts; /* doubles in a number */
} answers;

static answers solve(const call *c, bool with_info) {
  answers a = {.solver = handle_object(c->in[0], SOLVER)};
  rootsmith_solve_options options = {.struct_size = sizeof options};
  options.roots = number_argument(c->in[1], "the choice of roots") ? ROOTSMITH_ROOTS_ALL : ROOTSMITH_ROOTS_REAL;
  options.skip_polish = !number_argument(c->in[2], "polish");
  int64_t threads = integer_argument(c->in[3], "threads");
  options.threads = threads < 0 || threads > INT32_MAX ? -1 : (int32_t)threads;
  instances batch = gather_instances(a.solver, c->in_count - FIRST_INPUT, c->in + FIRST_INPUT);

  a.instances = batch.count;
  a.room = rootsmith_max_solutions(a.solver);
  a.size = rootsmith_solution_size(a.solver);
  a.parts = options.roots == ROOTSMITH_ROOTS_ALL ? 2 : 1;
  size_t slots = a.instances * a.room + 1;
  a.results.struct_size = sizeof a.results;
  a.results.values_length = slots * a.size * a.parts;
  a.results.values = mxMalloc(a.results.values_length * sizeof(double));
  a.results.counts = mxMalloc((a.instances + 1) * sizeof(int32_t));
  if (with_info) {
    a.results.statuses = mxMalloc((a.instances + 1) * sizeof(int32_t));
    a.results.residuals = mxMalloc(slots * sizeof(double));
    a.results.multiplicities = mxMalloc(slots * sizeof(int32_t));
  }
  check(rootsmith_solve(a.solver, a.instances, batch.inputs, &options, &a.results));
  mxFree(batch.inputs);
  for (size_t b = 0; b < a.instances; b++)
    if ((size_t)a.results.counts[b] > a.most) a.most = (size_t)a.results.counts[b];
  return a;
}

/* The array's entries in solution k of instance b, or NULL past the instance's count. */
static const double *entries(const answers *a, const rootsmith_array *array, size_t b, size_t k) {
  if (k >= (size_t)a->results.counts[b]) return NULL;
  return a->results.values + ((b * a->room + k) * a->size + array->offset) * a->parts;
}

static bool has_imaginary(const answers *a, const double *from, size_t length) {
  for (size_t i = 0; from && a->parts == 2 && i < length; i++)
    if (from[2 * i + 1] != 0) return true;
  return false;
}

/* Copies entries into an array, from position first on. NULL gives NaN. */
static void store(const answers *a, mxArray *to, size_t first, const double *from, size_t length) {
  complex_view view = view_of(to);
  const double missing = mxGetNaN();
  for (size_t i = 0; i < length; i++) {
    view.real[view.stride * (first + i)] = from ? from[a->parts * i] : missing;
    if (view.imaginary) view.imaginary[view.stride * (first + i)] = from ? from[2 * i + 1] : 0;
  }
}

static mxArray *statuses(const answers *a) {
  static const char *const names[] = {"ok", "incomplete", "degenerate", "invalid"};
  if (a->instances == 1) return mxCreateString(names[a->results.statuses[0]]);
  mxArray *cells = mxCreateCellMatrix((mwSize)a->instances, 1);
  for (size_t b = 0; b < a->instances; b++)
    mxSetCell(cells, (mwIndex)b, mxCreateString(names[a->results.statuses[b]]));
  return cells;
}

/* A struct whose arrays have a row for each instance, and a column for each solution. */
static mxArray *info(const answers *a) {
  const char *fields[] = {"status", "counts", "residuals", "multiplicities"};
  mxArray *values[] = {statuses(a), mxCreateDoubleMatrix((mwSize)a->instances, 1, mxREAL),
                       mxCreateDoubleMatrix((mwSize)a->instances, (mwSize)a->most, mxREAL),
                       mxCreateDoubleMatrix((mwSize)a->instances, (mwSize)a->most, mxREAL)};
  double *counts = doubles(values[1]), *residuals = doubles(values[2]), *multiplicities = doubles(values[3]);
  for (size_t b = 0; b < a->instances; b++) {
    counts[b] = a->results.counts[b];
    for (size_t k = 0; k < a->most; k++) {
      bool found = k < (size_t)a->results.counts[b];
      residuals[b + k * a->instances] = found ? a->results.residuals[b * a->room + k] : mxGetNaN();
      multiplicities[b + k * a->instances] = found ? a->results.multiplicities[b * a->room + k] : 0;
    }
  }
  mxArray *result = mxCreateStructMatrix(1, 1, 4, fields);
  for (int f = 0; f < 4; f++) mxSetFieldByNumber(result, 0, f, values[f]);
  return result;
}

static mxArray *as_cells(const answers *a, const rootsmith_array *array) {
  mwSize shape[MAX_DIMENSIONS];
  size_t dimensions = array_shape(array, shape);
  mxArray *cells = mxCreateCellMatrix((mwSize)a->instances, (mwSize)a->most);
  for (size_t b = 0; b < a->instances; b++) {
    const double *from;
    for (size_t k = 0; (from = entries(a, array, b, k)); k++) {
      mxArray *cell = mxCreateNumericArray((mwSize)dimensions, shape, mxDOUBLE_CLASS,
                                           has_imaginary(a, from, array->length) ? mxCOMPLEX : mxREAL);
      store(a, cell, 0, from, array->length);
      mxSetCell(cells, (mwIndex)(b + k * a->instances), cell);
    }
  }
  return cells;
}

/* The array's shape, then solutions, then instances. A column or a scalar keeps one dimension. */
static mxArray *as_array(const answers *a, const rootsmith_array *array) {
  mwSize shape[MAX_DIMENSIONS];
  size_t dimensions = array_shape(array, shape);
  if (dimensions == 2 && shape[1] == 1) dimensions = 1;
  shape[dimensions++] = (mwSize)a->most;
  shape[dimensions++] = (mwSize)a->instances;
  bool imaginary = false;
  for (size_t b = 0; b < a->instances && a->parts == 2; b++)
    for (size_t k = 0; k < a->most && !imaginary; k++)
      imaginary = has_imaginary(a, entries(a, array, b, k), array->length);
  mxArray *result = mxCreateNumericArray((mwSize)dimensions, shape, mxDOUBLE_CLASS, imaginary ? mxCOMPLEX : mxREAL);
  for (size_t b = 0; b < a->instances; b++)
    for (size_t k = 0; k < a->most; k++)
      store(a, result, (b * a->most + k) * array->length, entries(a, array, b, k), array->length);
  return result;
}

/* Gives a cell array for each unknown and output, then the info. */
void solve_to_cells(const call *c) {
  const rootsmith_solver *solver = handle_object(c->in[0], SOLVER);
  size_t first = count_arrays(solver, true), count = count_arrays(solver, false);
  if (c->out_count > count + 1)
    mexErrMsgIdAndTxt("rootsmith:argument", "the solver returns %d values and an info, but %d were asked for",
                      (int)count, (int)c->out_count);
  answers a = solve(c, c->out_count > count);
  for (size_t i = 0; i < count && (i == 0 || i < c->out_count); i++)
    c->out[i] = as_cells(&a, rootsmith_array_at(solver, first + i));
  if (c->out_count > count) c->out[count] = info(&a);
}

/* Gives one cell array, with a padded array for each unknown and output, then the info. */
void solve_to_arrays(const call *c) {
  answers a = solve(c, c->out_count > 1);
  size_t first = count_arrays(a.solver, true), count = count_arrays(a.solver, false);
  c->out[0] = mxCreateCellMatrix((mwSize)count, 1);
  for (size_t i = 0; i < count; i++)
    mxSetCell(c->out[0], (mwIndex)i, as_array(&a, rootsmith_array_at(a.solver, first + i)));
  if (c->out_count > 1) c->out[1] = info(&a);
}
