/* The hot path: checks in C, then one call into Go. */
#include "_cgo_export.h"

#include <string.h>

/* Copies a struct that starts with its size. What the caller's version lacks is zero; what only it
 * has must be zero, since it would be ignored. */
static inline rootsmith_status read_struct(const char *name, const void *given, size_t least, void *copy, size_t size) {
  size_t given_size = *(const size_t *)given;
  if (given_size == size) {
    memcpy(copy, given, size);
    return ROOTSMITH_OK;
  }
  RS_REFUSE_IF(given_size < least || given_size > 1024, "%s.struct_size is %llu: set it to sizeof(%s)", name,
               (unsigned long long)given_size, name);
  memset(copy, 0, size);
  memcpy(copy, given, given_size < size ? given_size / sizeof(size_t) * sizeof(size_t) : size);
  for (size_t i = size; i < given_size; i++)
    RS_REFUSE_IF(((const char *)given)[i], "%s sets a field that version " ROOTSMITH_VERSION " does not have", name);
  return ROOTSMITH_OK;
}

rootsmith_status rs_read_options(const rootsmith_solve_options *given, rootsmith_solve_options *options) {
  *options = (rootsmith_solve_options){0};
  if (!given) return ROOTSMITH_OK;
  if (given->struct_size == 0 && !given->roots && !given->skip_polish && !given->threads && !given->pad)
    return ROOTSMITH_OK;
  RS_TRY(read_struct("rootsmith_solve_options", given, sizeof(size_t), options, sizeof *options));
  RS_REFUSE_IF(options->roots != ROOTSMITH_ROOTS_REAL && options->roots != ROOTSMITH_ROOTS_ALL,
               "roots is %d: use ROOTSMITH_ROOTS_REAL or ROOTSMITH_ROOTS_ALL", (int)options->roots);
  RS_REFUSE_IF(options->threads < -1, "threads is %d: use -1 for every core", (int)options->threads);
  return ROOTSMITH_OK;
}

static void pad(const rs_batch *batch, size_t width) {
  const rootsmith_results *results = &batch->results;
  for (size_t i = 0; i < batch->instances; i++) {
    size_t first = i * batch->record->max_solutions + (size_t)results->counts[i];
    size_t end = (i + 1) * batch->record->max_solutions;
    /* A double with every bit set is a quiet NaN. */
    memset(results->values + first * width, 0xff, (end - first) * width * sizeof(double));
    if (results->residuals) memset(results->residuals + first, 0xff, (end - first) * sizeof(double));
    if (results->multiplicities) memset(results->multiplicities + first, 0, (end - first) * sizeof(int32_t));
  }
}

rootsmith_status rootsmith_solve(const rootsmith_solver *solver, size_t instances, const double *inputs,
                                 const rootsmith_solve_options *options, rootsmith_results *results) {
  RS_RECORD(solver);
  RS_NEED(results);
  rs_batch batch = {.record = record, .instances = instances, .inputs = inputs};
  RS_TRY(rs_read_options(options, &batch.options));
  RS_TRY(read_struct("rootsmith_results", results, offsetof(rootsmith_results, multiplicities), &batch.results,
                     sizeof batch.results));
  if (instances == 0) return ROOTSMITH_OK;
  if (record->input_size > 0) RS_NEED(inputs);
  RS_NEED(results->values);
  RS_NEED(results->counts);

  /* A solver's sizes are below 2^26, so that this cannot overflow once instances is bounded. */
  RS_REFUSE_IF(instances > INT32_MAX, "rootsmith_solve: a batch cannot have %llu instances", (unsigned long long)instances);
  size_t width = record->solution_size * (batch.options.roots == ROOTSMITH_ROOTS_ALL ? 2 : 1);
  unsigned long long needed = (unsigned long long)instances * record->max_solutions * width;
  RS_REFUSE_IF(results->values_length < needed, "rootsmith_solve: values_length is %llu and must be at least %llu",
               (unsigned long long)results->values_length, needed);
  batch.results.values_length = (size_t)needed;

  if (rs_forked)
    RS_TRY(rs_solve_in_child(&batch));
  else
    goSolve(&batch);
  if (batch.failure) return rs_fail_with(ROOTSMITH_ERROR_INTERNAL, batch.failure);
  if (batch.options.pad) pad(&batch, width);
  return ROOTSMITH_OK;
}
