/* Tests every call of rootsmith.h, in portable C. It writes one file in the current folder. */
#include "check.h"

static int described(const rootsmith_solver *solver, const char *topic, const char *words) {
  char *text;
  SUCCEEDS(rootsmith_describe(solver, topic, &text));
  int found = strstr(text, words) != NULL;
  rootsmith_release(text);
  return found;
}

static void test_looking(const rootsmith_solver *solver) {
  char *text;
  CHECK(rootsmith_input_size(solver) == 4 && rootsmith_solution_size(solver) == 3 && rootsmith_max_solutions(solver) == 2);
  const rootsmith_array *line = rootsmith_array_at(solver, 1), *height = rootsmith_array_at(solver, 3);
  CHECK(!strcmp(line->name, "line") && line->role == ROOTSMITH_INPUT && line->dimensions == 1 && line->shape[0] == 3);
  CHECK(line->offset == 1 && line->length == 3 && !line->is_complex);
  CHECK(!strcmp(height->name, "height") && height->role == ROOTSMITH_OUTPUT && height->dimensions == 0 && height->offset == 2);
  CHECK(rootsmith_array_at(solver, 2)->role == ROOTSMITH_UNKNOWN && !rootsmith_array_at(solver, 4));
  CHECK(described(solver, "name", "circle") && described(solver, "source", circle_text));
  CHECK(described(solver, "summary", "r, line(3)") && described(solver, "report", "\"roots\":2"));
  CHECK(described(solver, "template", "\"entries\":[") && described(solver, "template_svg", "<svg"));
  FAILS(rootsmith_describe(solver, "colour", &text), ARGUMENT, "colour");
  CHECK(!text);
}

static void test_solving(const rootsmith_solver *solver) {
  CHECK(solves_circle(solver, 1, 0) && solves_circle(solver, 100, 0) && solves_circle(solver, 99, 2) && solves_circle(solver, 99, -1));

  const double inputs[] = {3, 1, 0, -5, NAN, 1, 0, 0}; /* x = (5, ±4i), then no number */
  double values[24], residuals[4];
  int32_t counts[2], statuses[2], multiplicities[4];
  rootsmith_results results = {sizeof results, values, 24, counts, residuals, statuses, multiplicities};
  rootsmith_solve_options options = {.struct_size = sizeof options, .roots = ROOTSMITH_ROOTS_ALL, .pad = 1};
  SUCCEEDS(rootsmith_solve(solver, 2, inputs, &options, &results));
  CHECK(counts[0] == 2 && statuses[0] == ROOTSMITH_INSTANCE_OK && residuals[1] < 1e-14 && multiplicities[1] == 1);
  CHECK(fabs(values[0] - 5) + fabs(values[1]) + fabs(values[2]) + fabs(fabs(values[3]) - 4) + fabs(values[3] + values[9]) < 1e-12);
  CHECK(counts[1] == 0 && statuses[1] == ROOTSMITH_INSTANCE_INVALID);
  CHECK(isnan(values[12]) && isnan(values[23]) && isnan(residuals[3]) && multiplicities[2] == 0);

  rootsmith_solve_options zeros = {0};
  SUCCEEDS(rootsmith_solve(solver, 1, inputs, &zeros, &results));
  CHECK(counts[0] == 0 && statuses[0] == ROOTSMITH_INSTANCE_OK);
  SUCCEEDS(rootsmith_solve(solver, 0, NULL, NULL, &results));

  /* Callers built against an earlier header, and against a later one. */
  results.struct_size = offsetof(rootsmith_results, multiplicities);
  multiplicities[0] = -7;
  SUCCEEDS(rootsmith_solve(solver, 1, inputs, &options, &results));
  CHECK(counts[0] == 2 && multiplicities[0] == -7);
  struct {
    rootsmith_results known;
    double *later;
  } grown = {results, NULL};
  grown.known.struct_size = sizeof grown;
  SUCCEEDS(rootsmith_solve(solver, 1, inputs, NULL, &grown.known));
  grown.later = values;
  FAILS(rootsmith_solve(solver, 1, inputs, NULL, &grown.known), ARGUMENT, "does not have");
}

static void test_refused_solves(const rootsmith_solver *solver) {
  const double inputs[] = {5, 1, 0, -3};
  double values[6];
  int32_t count;
  const rootsmith_results good = {.struct_size = sizeof good, .values = values, .values_length = 6, .counts = &count};
  rootsmith_results results = good;
  FAILS(rootsmith_solve(NULL, 1, inputs, NULL, &results), ARGUMENT, "solver is NULL");
  FAILS(rootsmith_solve((const rootsmith_solver *)values, 1, inputs, NULL, &results), ARGUMENT, "no solver");
  FAILS(rootsmith_solve(solver, 1, NULL, NULL, &results), ARGUMENT, "inputs is NULL");
  FAILS(rootsmith_solve(solver, 1, inputs, NULL, NULL), ARGUMENT, "results is NULL");
  FAILS(rootsmith_solve(solver, 2, inputs, NULL, &results), ARGUMENT, "at least 12");
  FAILS(rootsmith_solve(solver, SIZE_MAX / 2 + 2, inputs, NULL, &results), ARGUMENT, "instances");
  rootsmith_solve_options options = {.struct_size = sizeof options, .roots = ROOTSMITH_ROOTS_ALL};
  FAILS(rootsmith_solve(solver, 1, inputs, &options, &results), ARGUMENT, "at least 12");
  options.roots = 7;
  FAILS(rootsmith_solve(solver, 1, inputs, &options, &results), ARGUMENT, "roots is 7");
  options.struct_size = 0;
  FAILS(rootsmith_solve(solver, 1, inputs, &options, &results), ARGUMENT, "struct_size");
  results.values = NULL;
  FAILS(rootsmith_solve(solver, 1, inputs, NULL, &results), ARGUMENT, "values is NULL");
  results = good, results.counts = NULL;
  FAILS(rootsmith_solve(solver, 1, inputs, NULL, &results), ARGUMENT, "counts is NULL");
  results = good, results.struct_size = 0;
  FAILS(rootsmith_solve(solver, 1, inputs, NULL, &results), ARGUMENT, "struct_size");
}

static void test_keeping(const rootsmith_solver *solver) {
  rootsmith_solver *first, *second;
  SUCCEEDS(rootsmith_save(solver, "api_test.solver"));
  SUCCEEDS(rootsmith_load("api_test.solver", &first));
  CHECK(solves_circle(first, 3, 0));
  remove("api_test.solver");
  FAILS(rootsmith_load("api_test.solver", &second), IO, "api_test.solver");
  FAILS(rootsmith_save(solver, "no/such/folder.solver"), IO, "folder.solver");

  void *bytes;
  size_t length;
  SUCCEEDS(rootsmith_to_bytes(first, &bytes, &length));
  rootsmith_free(first);
  SUCCEEDS(rootsmith_from_bytes(bytes, length, &second));
  /* The freed handle must not come to mean the new solver. */
  rootsmith_free(first);
  rootsmith_free(NULL);
  CHECK(rootsmith_input_size(first) == 0 && !rootsmith_array_at(first, 0) && !solves_circle(first, 1, 0));
  CHECK(solves_circle(second, 3, 0));
  rootsmith_free(second);

  FAILS(rootsmith_from_bytes(bytes, length - 1, &second), FORMAT, "cut short");
  ((char *)bytes)[length / 2] ^= 1;
  FAILS(rootsmith_from_bytes(bytes, length, &second), FORMAT, "checksum");
  FAILS(rootsmith_from_bytes(circle_text, sizeof circle_text, &second), FORMAT, "not a solver file");
  FAILS(rootsmith_from_bytes(NULL, 5, &second), ARGUMENT, "bytes is NULL");
  CHECK(!second);
  rootsmith_release(bytes);
}

static void test_refused_problems(void) {
  rootsmith_solver *solver;
  FAILS(rootsmith_generate(NULL, NULL, &solver), ARGUMENT, "problem_text is NULL");
  FAILS(rootsmith_generate(circle_text, NULL, NULL), ARGUMENT, "solver is NULL");
  FAILS(rootsmith_generate("unknown x\nequation x + * 2", NULL, &solver), SYNTAX, ":2:14");
  FAILS(rootsmith_generate("input a\nunknown x, y\nequation x*y == a", NULL, &solver), PROBLEM, "infinitely many");
  FAILS(rootsmith_generate(circle_text, "{\"efort\": 2}", &solver), OPTION, "effort");
  FAILS(rootsmith_generate(circle_text, "{", &solver), OPTION, "JSON");
  FAILS(rootsmith_generate(circle_text, "{\"max_roots\": 1}", &solver), LIMIT, "max_roots");
  CHECK(!solver);
}

static void test_jobs(void) {
  rootsmith_job *job;
  rootsmith_solver *solver;
  rootsmith_progress progress = {.struct_size = sizeof progress};
  SUCCEEDS(rootsmith_job_start(circle_text, "folder/ring.poly", NULL, &job));
  SUCCEEDS(rootsmith_job_wait(job, INFINITY, &progress));
  CHECK(progress.finished && progress.stage[0] && progress.done <= progress.total);
  SUCCEEDS(rootsmith_job_finish(job, &solver));
  CHECK(solves_circle(solver, 1, 0) && described(solver, "name", "ring"));
  rootsmith_free(solver);
  FAILS(rootsmith_job_finish(job, &solver), ARGUMENT, "finished");
  FAILS(rootsmith_job_cancel(NULL), ARGUMENT, "NULL");

  SUCCEEDS(rootsmith_job_start(slow_text, NULL, NULL, &job));
  SUCCEEDS(rootsmith_job_wait(job, 0.02, &progress));
  CHECK(!progress.finished);
  SUCCEEDS(rootsmith_job_cancel(job));
  FAILS(rootsmith_job_finish(job, &solver), CANCELLED, "cancelled");
}

static void test_texts(const rootsmith_solver *solver) {
  char *text;
#define GIVES(call, words) (SUCCEEDS(call), CHECK(strstr(text, words)), rootsmith_release(text))
  GIVES(rootsmith_problems(&text), "\"name\":\"relpose_5pt\"");
  GIVES(rootsmith_problem("relpose_5pt", &text), "equation");
  GIVES(rootsmith_options("{\"seed\": 5}", &text), "\"seed\":5");
  GIVES(rootsmith_options(NULL, &text), "\"objective\":\"speed\"");
  GIVES(rootsmith_benchmark(solver, 50, 1, NULL, &text), "\"instances\":50");
  GIVES(rootsmith_emit(solver, "c", "{\"name\": \"ring\"}", &text), "int ring_solve(");
  FAILS(rootsmith_problem("relpose_1pt", &text), ARGUMENT, "relpose_5pt");
  FAILS(rootsmith_read_problem("no_such.poly", &text), IO, "no_such.poly");
  FAILS(rootsmith_options("{\"seed\": \"x\"}", &text), OPTION, "seed");
  FAILS(rootsmith_benchmark(solver, 0, 1, NULL, &text), ARGUMENT, "instances");
  FAILS(rootsmith_emit(solver, "cobol", NULL, &text), OPTION, "cobol");
  FAILS(rootsmith_emit(solver, "c", "{\"nome\": 1}", &text), OPTION, "nome");
  CHECK(!strcmp(rootsmith_version(), ROOTSMITH_VERSION) && strstr("avx512 avx2 neon generic", rootsmith_kernels()));
}

static void test_sampling(void) {
  rootsmith_solver *solver;
  double inputs[2], truth[4];
  SUCCEEDS(rootsmith_generate("input a\nunknown x, y\nequation x^3 == a\nequation y^2 == a\nsample\nx = randn(); a = x^3;\nend", NULL, &solver));
  SUCCEEDS(rootsmith_sample(solver, 2, 9, inputs, truth));
  CHECK(inputs[0] != inputs[1] && fabs(pow(truth[2], 3) / inputs[1] - 1) < 1e-14 && isnan(truth[3]));
  FAILS(rootsmith_sample(solver, 1, 9, NULL, NULL), ARGUMENT, "inputs is NULL");
  rootsmith_free(solver);
}

static void test_prime_field(void) {
  enum { p = 13 };
  int64_t values[] = {2, -1, 0, 10}, results[9];
  SUCCEEDS(rootsmith_zp_inverse(p, 4, values, results));
  CHECK(results[0] == 7 && results[1] == 12 && results[2] == 0 && results[3] == 4);
  SUCCEEDS(rootsmith_zp_sqrt(p, 4, values, values));
  CHECK(values[0] == -1 && values[1] == 5 && values[2] == 0 && values[3] == 6);
  FAILS(rootsmith_zp_inverse(15, 4, values, results), ARGUMENT, "15 is not an odd prime");
  FAILS(rootsmith_zp_inverse(p, 4, NULL, results), ARGUMENT, "NULL");

  int64_t matrix[] = {1, 2, 0, 2, 4, 0, 3, 6, 5}; /* [1 2 3; 2 4 6; 0 0 5] */
  size_t rank, cols[3], rows[3];
  SUCCEEDS(rootsmith_zp_null(p, 3, 3, matrix, results, &rank));
  CHECK(rank == 1 && results[0] == 11 && results[1] == 1 && results[2] == 0);
  SUCCEEDS(rootsmith_zp_rref(p, 3, 3, matrix, &rank, cols, rows));
  CHECK(rank == 2 && cols[0] == 0 && cols[1] == 2 && rows[0] == 0 && rows[1] == 2);
  CHECK(!memcmp(matrix, (int64_t[]){1, 0, 0, 2, 0, 0, 0, 1, 0}, sizeof matrix));
  FAILS(rootsmith_zp_rref(p, SIZE_MAX, SIZE_MAX, matrix, &rank, NULL, NULL), ARGUMENT, "limit");

  int64_t *R = results, t[3], a[3], b[3], sum = 0;
  SUCCEEDS(rootsmith_zp_unit(p, 1, 3, t));
  CHECK((t[0] * t[0] + t[1] * t[1] + t[2] * t[2]) % p == 1);
  SUCCEEDS(rootsmith_zp_rotation(p, 2, R));
  for (int i = 0; i < 9; i += 3)
    for (int j = 0; j < 9; j += 3) CHECK((R[i] * R[j] + R[i + 1] * R[j + 1] + R[i + 2] * R[j + 2]) % p == (i == j));
  SUCCEEDS(rootsmith_zp_two_views(101, 3, 1, R, t, a, b));
  for (int i = 0; i < 3; i++)
    sum += (R[i] * a[0] + R[3 + i] * a[1] + R[6 + i] * a[2]) * (b[(i + 1) % 3] * t[(i + 2) % 3] - b[(i + 2) % 3] * t[(i + 1) % 3]);
  CHECK(sum % 101 == 0);
}

int main(void) {
  rootsmith_solver *solver;
  CHECK(!strcmp(rootsmith_last_error(), ""));
  SUCCEEDS(rootsmith_generate(circle_text, "{\"name\": \"circle\"}", &solver));
  test_looking(solver);
  test_solving(solver);
  test_refused_solves(solver);
  test_keeping(solver);
  test_refused_problems();
  test_jobs();
  test_texts(solver);
  test_sampling();
  test_prime_field();
  rootsmith_free(solver);
  return finish();
}
