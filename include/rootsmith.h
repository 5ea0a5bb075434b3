/* Rootsmith: generate solvers for families of polynomial systems, and run them.
 *
 *   rootsmith_solver *solver;
 *   if (rootsmith_generate("input a\nunknown x\nequation x^2 == a", NULL, &solver) != ROOTSMITH_OK)
 *     puts(rootsmith_last_error());
 *
 * Conventions
 *   - A call that can fail returns a rootsmith_status, and leaves a message in
 *     rootsmith_last_error. On failure it sets the handle or text that it would return to NULL.
 *   - Text is UTF-8 and ends with a zero byte. Matrices are column-major.
 *   - The caller owns every buffer. What comes back through a `char **` or `void **` is the
 *     caller's too, and is given up with rootsmith_release.
 *   - A struct that starts with struct_size may grow. Zero it, then set that field to its sizeof.
 *   - A solver is immutable: any number of threads may use it at once, until one frees it.
 *   - In a child of fork(), only the calls marked "fork-safe" work. The others return
 *     ROOTSMITH_ERROR_UNSUPPORTED.
 *
 * SPDX-License-Identifier: BSD-3-Clause
 */
#ifndef ROOTSMITH_H
#define ROOTSMITH_H

#include <stddef.h>
#include <stdint.h>

#define ROOTSMITH_VERSION "0.1.0"

#if defined(_WIN32) && defined(ROOTSMITH_BUILDING)
#define ROOTSMITH_API __declspec(dllexport)
#else
#define ROOTSMITH_API
#endif

#ifdef __cplusplus
extern "C" {
#endif

/* ---- Errors and the library itself (all fork-safe) ---- */

typedef enum rootsmith_status {
  ROOTSMITH_OK = 0,
  ROOTSMITH_ERROR_ARGUMENT = 1,    /* a null pointer, short buffer, freed handle or wrong value */
  ROOTSMITH_ERROR_SYNTAX = 2,      /* a fault in the problem text, at a line and column */
  ROOTSMITH_ERROR_PROBLEM = 3,     /* no solver exists: no roots, infinitely many, a wrong sample */
  ROOTSMITH_ERROR_OPTION = 4,      /* an unknown option, or a value that it does not take */
  ROOTSMITH_ERROR_LIMIT = 5,       /* a documented limit was passed */
  ROOTSMITH_ERROR_CANCELLED = 6,   /* the job was cancelled */
  ROOTSMITH_ERROR_IO = 7,          /* a file could not be read or written */
  ROOTSMITH_ERROR_FORMAT = 8,      /* not a solver file, a damaged one, or one of a later version */
  ROOTSMITH_ERROR_UNSUPPORTED = 9, /* impossible here: after fork(), or with ROOTSMITH_KERNELS */
  ROOTSMITH_ERROR_INTERNAL = 10    /* a defect in the library, or no memory */
} rootsmith_status;

/* The message of the calling thread's latest failure, or "". It lasts until the next one. */
ROOTSMITH_API const char *rootsmith_last_error(void);

/* The ROOTSMITH_VERSION that the library was built with. */
ROOTSMITH_API const char *rootsmith_version(void);

/* The kernel set in use: "avx512", "avx2", "neon" or "generic". */
ROOTSMITH_API const char *rootsmith_kernels(void);

/* Gives up text or bytes that the library returned. NULL is allowed. */
ROOTSMITH_API void rootsmith_release(void *memory);

/* ---- Problems and options ---- */

/* Lists the built-in problems as JSON: [{"name": "relpose_5pt", "title": "..."}, ...]. */
ROOTSMITH_API rootsmith_status rootsmith_problems(char **json);

/* Gives the text of a built-in problem. An unknown name is ROOTSMITH_ERROR_ARGUMENT. */
ROOTSMITH_API rootsmith_status rootsmith_problem(const char *name, char **problem_text);

/* Reads a problem file, which may be UTF-8, UTF-16 or Windows-1252. */
ROOTSMITH_API rootsmith_status rootsmith_read_problem(const char *path, char **problem_text);

/* Checks a JSON object of generation options, and gives it back with every default filled in.
 * NULL stands for {} here and wherever options_json appears. */
ROOTSMITH_API rootsmith_status rootsmith_options(const char *options_json, char **complete_json);

/* ---- Generating ---- */

typedef struct rootsmith_solver rootsmith_solver;

/* Generates a solver, and returns when it is ready. */
ROOTSMITH_API rootsmith_status rootsmith_generate(const char *problem_text, const char *options_json,
                                                  rootsmith_solver **solver);

/* A job generates in the background, so that the caller can show progress and cancel:
 *
 *   rootsmith_job_start(text, "circle.poly", NULL, &job);
 *   while (rootsmith_job_wait(job, 0.1, &progress) == ROOTSMITH_OK && !progress.finished)
 *     if (interrupted) rootsmith_job_cancel(job);
 *   status = rootsmith_job_finish(job, &solver);
 */
typedef struct rootsmith_job rootsmith_job;

typedef struct rootsmith_progress {
  size_t  struct_size;
  int64_t done, total; /* done / total of the whole work lies behind */
  int32_t finished;    /* nonzero once rootsmith_job_finish would not block */
  char    stage[124];  /* what is being done, in a few words */
} rootsmith_progress;

/* Starts a job. file_name, or NULL, is shown in errors; its stem is the solver's default name. */
ROOTSMITH_API rootsmith_status rootsmith_job_start(const char *problem_text, const char *file_name,
                                                   const char *options_json, rootsmith_job **job);

/* Waits until the job ends or the seconds have passed, and says how far it has come. */
ROOTSMITH_API rootsmith_status rootsmith_job_wait(rootsmith_job *job, double seconds,
                                                  rootsmith_progress *progress);

/* Asks the job to stop soon, from any thread. It must still be finished. */
ROOTSMITH_API rootsmith_status rootsmith_job_cancel(rootsmith_job *job);

/* Waits for the job, frees it, and returns what rootsmith_generate would have, or
 * ROOTSMITH_ERROR_CANCELLED. A NULL solver discards the result. */
ROOTSMITH_API rootsmith_status rootsmith_job_finish(rootsmith_job *job, rootsmith_solver **solver);

/* ---- Keeping solvers ---- */

/* Reads a solver file, and validates all of it. */
ROOTSMITH_API rootsmith_status rootsmith_load(const char *path, rootsmith_solver **solver);

/* Writes a solver file. A failure leaves an earlier file at that path whole. */
ROOTSMITH_API rootsmith_status rootsmith_save(const rootsmith_solver *solver, const char *path);

/* Loads the bytes of a solver file. Fork-safe if the parent had a solver with the same bytes. */
ROOTSMITH_API rootsmith_status rootsmith_from_bytes(const void *bytes, size_t length,
                                                    rootsmith_solver **solver);

/* Gives the bytes of the solver's file. Fork-safe. */
ROOTSMITH_API rootsmith_status rootsmith_to_bytes(const rootsmith_solver *solver, void **bytes,
                                                  size_t *length);

/* Frees a solver that no other thread is using. NULL and freed handles are ignored. Fork-safe. */
ROOTSMITH_API void rootsmith_free(rootsmith_solver *solver);

/* ---- Looking at a solver (fork-safe; a NULL or freed solver gives 0 or NULL) ---- */

/* The doubles in an instance: the inputs in declared order. */
ROOTSMITH_API size_t rootsmith_input_size(const rootsmith_solver *solver);

/* The numbers in a solution: the unknowns, then the outputs, in declared order. */
ROOTSMITH_API size_t rootsmith_solution_size(const rootsmith_solver *solver);

/* The most solutions that an instance can give. */
ROOTSMITH_API size_t rootsmith_max_solutions(const rootsmith_solver *solver);

typedef enum rootsmith_role {
  ROOTSMITH_INPUT = 0,
  ROOTSMITH_UNKNOWN = 1,
  ROOTSMITH_OUTPUT = 2
} rootsmith_role;

/* A declared input, unknown or output. It belongs to the solver. */
typedef struct rootsmith_array {
  const char   *name;
  const size_t *shape;      /* as many sizes as there are dimensions */
  size_t        dimensions; /* 0 for a scalar, 1 for a column, 2 for a matrix, and so on */
  size_t        offset;     /* where it starts in an instance, or in a real solution */
  size_t        length;     /* the product of its sizes */
  int32_t       role;       /* a rootsmith_role */
  int32_t       is_complex; /* an input whose entries are each two doubles, real part first */
} rootsmith_array;

/* Array number index, counting from 0 through the inputs, unknowns and outputs; then NULL. */
ROOTSMITH_API const rootsmith_array *rootsmith_array_at(const rootsmith_solver *solver, size_t index);

/* Gives text about a solver. The first four topics are fork-safe.
 *   "name"          its name
 *   "source"        the problem text
 *   "summary"       a few lines for people
 *   "report"        the generator's report, as JSON; `rootsmith generate --json` prints the same
 *   "template"      JSON: {"rows", "cols", "excessive", "reducible", "basis", "triangular",
 *                   "entries": [[row, col], ...]}, counting from 0, columns in that order of kinds
 *   "template_svg"  a drawing of the template's blocks */
ROOTSMITH_API rootsmith_status rootsmith_describe(const rootsmith_solver *solver, const char *topic,
                                                  char **text);

/* ---- Solving ---- */

typedef enum rootsmith_roots {
  ROOTSMITH_ROOTS_REAL = 0,
  ROOTSMITH_ROOTS_ALL = 1 /* every number of a solution is two doubles, real part first */
} rootsmith_roots;

/* All zeros, like NULL, asks for real roots, polished, on the calling thread. */
typedef struct rootsmith_solve_options {
  size_t  struct_size;
  int32_t roots;       /* a rootsmith_roots */
  int32_t skip_polish; /* nonzero takes roots as the eigenproblem gives them */
  int32_t threads;     /* the most threads for a batch; -1 is one for each core */
  int32_t pad;         /* nonzero fills the room past each count: NaN, and multiplicities of 0 */
} rootsmith_solve_options;

/* How far the roots of one instance can be trusted. */
typedef enum rootsmith_instance_status {
  ROOTSMITH_INSTANCE_OK = 0,         /* no root is known or suspected to be missing */
  ROOTSMITH_INSTANCE_INCOMPLETE = 1, /* those given are right; others are at infinity or not found */
  ROOTSMITH_INSTANCE_DEGENERATE = 2, /* infinitely many roots, or the inputs do not determine them */
  ROOTSMITH_INSTANCE_INVALID = 3     /* the inputs are not finite, or overflow */
} rootsmith_instance_status;

/* Room for results. Solution k of instance i is at index i * max_solutions + k of residuals and
 * multiplicities, and starts at that index times solution_size in values (twice that for all
 * roots). Unless it is padded, what lies past an instance's count is unspecified. */
typedef struct rootsmith_results {
  size_t   struct_size;    /* sizeof this struct, so that it can grow */
  double  *values;         /* instances x max_solutions x solution_size; twice that for all roots */
  size_t   values_length;  /* the doubles that values has room for */
  int32_t *counts;         /* one an instance */
  double  *residuals;      /* optional: instances x max_solutions relative backward errors */
  int32_t *statuses;       /* optional: a rootsmith_instance_status an instance */
  int32_t *multiplicities; /* optional: instances x max_solutions */
} rootsmith_results;

/* Solves instances that lie end to end in inputs. An instance that is degenerate or not finite is
 * an answer with a status, and no failure of the call. Batches are several times as fast as single
 * calls. Allocates nothing once warm. Fork-safe: a child solves on one thread. */
ROOTSMITH_API rootsmith_status rootsmith_solve(const rootsmith_solver *solver, size_t instances,
                                               const double *inputs,
                                               const rootsmith_solve_options *options,
                                               rootsmith_results *results);

/* ---- Measuring ---- */

/* Draws instances from the problem's sample block, or with independent normal inputs. inputs has
 * room for instances x input_size doubles. truth is NULL, or has room for instances x
 * solution_size: the planted solution, with NaN for whatever the sample does not assign. */
ROOTSMITH_API rootsmith_status rootsmith_sample(const rootsmith_solver *solver, size_t instances,
                                                uint64_t seed, double *inputs, double *truth);

/* Solves sampled instances, and gives JSON:
 *   "instances", "seconds_per_instance" (in a batch), "seconds_per_call" (one at a time),
 *   "metric"    "truth" (an error is the distance from the planted solution to the nearest root) or,
 *               where the sample plants none, "residual" (the norm of the residuals of its roots)
 *   "errors"    one an instance, in rising order; by "residual", one for each that has a root
 *   "residuals" the same by the "residual" metric, always
 *   "median_error", "failures", "missed", "mean_solutions", "statuses": {"ok": count, ...} */
ROOTSMITH_API rootsmith_status rootsmith_benchmark(const rootsmith_solver *solver, size_t instances,
                                                   uint64_t seed,
                                                   const rootsmith_solve_options *options, char **json);

/* ---- Emitting ---- */

/* Prints a standalone solver. language is "c", "cpp", "matlab" or "python". The options are
 * "name", for the function or its prefix; "eigen": true, for Eigen overloads in C++; and
 * "real_roots": true, for a MATLAB function that gives real roots unless it is told otherwise. */
ROOTSMITH_API rootsmith_status rootsmith_emit(const rootsmith_solver *solver, const char *language,
                                              const char *options_json, char **source);

/* ---- The integers modulo an odd prime below 2^31 ----
 * Arguments may be any integers. Results lie in [0, prime), and may overwrite the arguments. */

/* Inverts count values. The inverse of 0 is given as 0. */
ROOTSMITH_API rootsmith_status rootsmith_zp_inverse(int64_t prime, size_t count, const int64_t *values,
                                                    int64_t *inverses);

/* Takes a square root of count values, and gives -1 for those that have none. */
ROOTSMITH_API rootsmith_status rootsmith_zp_sqrt(int64_t prime, size_t count, const int64_t *values,
                                                 int64_t *roots);

/* Overwrites a matrix with its reduced row echelon form. pivot_cols and pivot_rows are NULL, or have
 * room for min(rows, cols); each gets rank indices from 0: the pivot columns, and the first rows of
 * the original matrix that are independent. */
ROOTSMITH_API rootsmith_status rootsmith_zp_rref(int64_t prime, size_t rows, size_t cols, int64_t *matrix,
                                                 size_t *rank, size_t *pivot_cols, size_t *pivot_rows);

/* Gives a cols x nullity basis of the null space. basis has room for cols x cols. */
ROOTSMITH_API rootsmith_status rootsmith_zp_null(int64_t prime, size_t rows, size_t cols,
                                                 const int64_t *matrix, int64_t *basis, size_t *nullity);

/* Draws a vector of size entries whose squares sum to 1. */
ROOTSMITH_API rootsmith_status rootsmith_zp_unit(int64_t prime, uint64_t seed, size_t size, int64_t *vector);

/* Draws a 3 x 3 rotation. */
ROOTSMITH_API rootsmith_status rootsmith_zp_rotation(int64_t prime, uint64_t seed, int64_t *rotation);

/* Draws a two-view scene: a 3 x 3 rotation R, a translation t, and 3 x points rays x1 and x2 with
 * x2' * skew(t) * R * x1 = 0 for each pair. */
ROOTSMITH_API rootsmith_status rootsmith_zp_two_views(int64_t prime, uint64_t seed, size_t points,
                                                      int64_t *rotation, int64_t *translation,
                                                      int64_t *x1, int64_t *x2);

/* ---- Rational numbers of any size, for languages that have none ---- */

/* Does an operation on matrices written as text: the rows, the columns, and then the entries, as in
 * "1 2 -7/3 0.25". The result is written likewise, in lowest terms.
 *   Of left and right, entry by entry: "add", "subtract", "multiply", "divide", "power", "gcd" and
 *   "mod", for which a fraction n/d stands for n times the inverse of d, where there is one.
 *   Of left, with right NULL or ignored: "floor", "round_to_double", "rref" and "det". */
ROOTSMITH_API rootsmith_status rootsmith_exact(const char *operation, const char *left, const char *right,
                                               char **result);

#ifdef __cplusplus
}
#endif

#endif /* ROOTSMITH_H */
