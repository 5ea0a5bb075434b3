/* The calls that Go serves. Each checks its pointers here, where a child of fork() is also turned
 * back. cgo has no const, hence the casts. */
#include "_cgo_export.h"

rootsmith_status rootsmith_problems(char **json) {
  RS_RESULT(json);
  return RS_CALL(goProblems(json));
}

rootsmith_status rootsmith_problem(const char *name, char **problem_text) {
  RS_RESULT(problem_text);
  RS_NEED(name);
  return RS_CALL(goProblem((char *)name, problem_text));
}

rootsmith_status rootsmith_read_problem(const char *path, char **problem_text) {
  RS_RESULT(problem_text);
  RS_NEED(path);
  return RS_CALL(goReadProblem((char *)path, problem_text));
}

rootsmith_status rootsmith_options(const char *options_json, char **complete_json) {
  RS_RESULT(complete_json);
  return RS_CALL(goOptions((char *)options_json, complete_json));
}

rootsmith_status rootsmith_generate(const char *problem_text, const char *options_json, rootsmith_solver **solver) {
  RS_RESULT(solver);
  RS_NEED(problem_text);
  uintptr_t job;
  RS_TRY(RS_CALL(goJobStart((char *)problem_text, NULL, (char *)options_json, &job)));
  return goJobFinish(job, solver);
}

rootsmith_status rootsmith_job_start(const char *problem_text, const char *file_name, const char *options_json,
                                     rootsmith_job **job) {
  RS_RESULT(job);
  RS_NEED(problem_text);
  uintptr_t number;
  RS_TRY(RS_CALL(goJobStart((char *)problem_text, (char *)file_name, (char *)options_json, &number)));
  *job = (rootsmith_job *)number;
  return ROOTSMITH_OK;
}

rootsmith_status rootsmith_job_wait(rootsmith_job *job, double seconds, rootsmith_progress *progress) {
  RS_NEED(progress);
  RS_REFUSE_IF(progress->struct_size < sizeof *progress, "rootsmith_progress.struct_size must be its sizeof");
  return RS_CALL(goJobWait((uintptr_t)job, seconds, progress));
}

rootsmith_status rootsmith_job_cancel(rootsmith_job *job) { return RS_CALL(goJobCancel((uintptr_t)job)); }

rootsmith_status rootsmith_job_finish(rootsmith_job *job, rootsmith_solver **solver) {
  if (solver) *solver = NULL;
  return RS_CALL(goJobFinish((uintptr_t)job, solver));
}

rootsmith_status rootsmith_load(const char *path, rootsmith_solver **solver) {
  RS_RESULT(solver);
  RS_NEED(path);
  return RS_CALL(goLoad((char *)path, solver));
}

rootsmith_status rootsmith_save(const rootsmith_solver *solver, const char *path) {
  RS_RECORD(solver);
  RS_NEED(path);
  return RS_CALL(goSave(record, (char *)path));
}

rootsmith_status rootsmith_sample(const rootsmith_solver *solver, size_t instances, uint64_t seed, double *inputs,
                                  double *truth) {
  RS_RECORD(solver);
  if (instances > 0 && record->input_size > 0) RS_NEED(inputs);
  return RS_CALL(goSample(record, instances, seed, inputs, truth));
}

rootsmith_status rootsmith_benchmark(const rootsmith_solver *solver, size_t instances, uint64_t seed,
                                     const rootsmith_solve_options *options, char **json) {
  RS_RESULT(json);
  RS_RECORD(solver);
  rootsmith_solve_options copy;
  RS_TRY(rs_read_options(options, &copy));
  return RS_CALL(goBenchmark(record, instances, seed, &copy, json));
}

rootsmith_status rootsmith_emit(const rootsmith_solver *solver, const char *language, const char *options_json,
                                char **source) {
  RS_RESULT(source);
  RS_RECORD(solver);
  RS_NEED(language);
  return RS_CALL(goEmit(record, (char *)language, (char *)options_json, source));
}

rootsmith_status rootsmith_zp_inverse(int64_t prime, size_t count, const int64_t *values, int64_t *inverses) {
  return RS_CALL(goZpInverse(prime, count, (int64_t *)values, inverses));
}

rootsmith_status rootsmith_zp_sqrt(int64_t prime, size_t count, const int64_t *values, int64_t *roots) {
  return RS_CALL(goZpSqrt(prime, count, (int64_t *)values, roots));
}

rootsmith_status rootsmith_zp_rref(int64_t prime, size_t rows, size_t cols, int64_t *matrix, size_t *rank,
                                   size_t *pivot_cols, size_t *pivot_rows) {
  RS_RESULT(rank);
  return RS_CALL(goZpRREF(prime, rows, cols, matrix, rank, pivot_cols, pivot_rows));
}

rootsmith_status rootsmith_zp_null(int64_t prime, size_t rows, size_t cols, const int64_t *matrix, int64_t *basis,
                                   size_t *nullity) {
  RS_RESULT(nullity);
  return RS_CALL(goZpNull(prime, rows, cols, (int64_t *)matrix, basis, nullity));
}

rootsmith_status rootsmith_zp_unit(int64_t prime, uint64_t seed, size_t size, int64_t *vector) {
  return RS_CALL(goZpUnit(prime, seed, size, vector));
}

rootsmith_status rootsmith_zp_rotation(int64_t prime, uint64_t seed, int64_t *rotation) {
  return RS_CALL(goZpRotation(prime, seed, rotation));
}

rootsmith_status rootsmith_zp_two_views(int64_t prime, uint64_t seed, size_t points, int64_t *rotation,
                                        int64_t *translation, int64_t *x1, int64_t *x2) {
  return RS_CALL(goZpTwoViews(prime, seed, points, rotation, translation, x1, x2));
}

rootsmith_status rootsmith_exact(const char *operation, const char *left, const char *right, char **result) {
  RS_RESULT(result);
  RS_NEED(operation);
  RS_NEED(left);
  return RS_CALL(goExact((char *)operation, (char *)left, (char *)right, result));
}
