/* rootsmith_mex(command, ...): the C ABI for the functions of this folder's parent, and no public
 * interface itself. It uses only the documented C MEX API, with either layout of complex numbers. */
#include <string.h>

#include "gateway.h"

static const rootsmith_solver *solver_of(const call *c) { return handle_object(c->in[0], SOLVER); }

static void exact(const call *c) {
  char *result;
  check(rootsmith_exact(text_argument(c->in[0], "the operation"), text_argument(c->in[1], "an operand"),
                        text_argument(c->in[2], "an operand"), &result));
  give(c, 0, released_text(result));
}

static void text_to_text(const call *c, rootsmith_status (*function)(const char *, char **), const char *what) {
  char *result;
  check(function(text_argument(c->in[0], what), &result));
  give(c, 0, released_text(result));
}

static void problem(const call *c) { text_to_text(c, rootsmith_problem, "the name"); }

static void read_problem(const call *c) { text_to_text(c, rootsmith_read_problem, "the path"); }

static void options(const call *c) { text_to_text(c, rootsmith_options, "the options"); }

static void start(const call *c) {
  rootsmith_job *job;
  char *file_name = text_argument(c->in[1], "the file name");
  check(rootsmith_job_start(text_argument(c->in[0], "the problem"), *file_name ? file_name : NULL,
                            text_argument(c->in[2], "the options"), &job));
  give(c, 0, new_handle(JOB, job));
}

static void wait_for(const call *c) {
  rootsmith_progress progress = {.struct_size = sizeof progress};
  check(rootsmith_job_wait(handle_object(c->in[0], JOB), number_argument(c->in[1], "the seconds"), &progress));
  give(c, 0, mxCreateLogicalScalar(progress.finished != 0));
  give(c, 1, mxCreateString(progress.stage));
  give(c, 2, mxCreateDoubleScalar(progress.total ? (double)progress.done / (double)progress.total : 0));
}

static void finish(const call *c) {
  rootsmith_solver *solver;
  check(rootsmith_job_finish(take_handle(c->in[0], JOB), &solver));
  give(c, 0, new_handle(SOLVER, solver));
}

static void load(const call *c) {
  rootsmith_solver *solver;
  check(rootsmith_load(text_argument(c->in[0], "the path"), &solver));
  give(c, 0, new_handle(SOLVER, solver));
}

static void save(const call *c) { check(rootsmith_save(solver_of(c), text_argument(c->in[1], "the path"))); }

static void describe(const call *c) {
  char *text;
  check(rootsmith_describe(solver_of(c), text_argument(c->in[1], "the topic"), &text));
  give(c, 0, released_text(text));
}

static void emit(const call *c) {
  char *source;
  check(rootsmith_emit(solver_of(c), text_argument(c->in[1], "the language"),
                       text_argument(c->in[2], "the options"), &source));
  give(c, 0, released_text(source));
}

/* A struct array that describes the inputs, or the unknowns and outputs. */
static mxArray *describe_arrays(const rootsmith_solver *solver, bool inputs) {
  const char *fields[] = {"name", "size", "complex", "role"}, *roles[] = {"input", "unknown", "output"};
  size_t first = inputs ? 0 : count_arrays(solver, true), count = count_arrays(solver, inputs);
  mxArray *result = mxCreateStructMatrix(1, (mwSize)count, 4, fields);
  for (size_t i = 0; i < count; i++) {
    const rootsmith_array *array = rootsmith_array_at(solver, first + i);
    mwSize shape[MAX_DIMENSIONS];
    size_t dimensions = array_shape(array, shape);
    mxArray *size = mxCreateDoubleMatrix(1, (mwSize)dimensions, mxREAL);
    for (size_t d = 0; d < dimensions; d++) doubles(size)[d] = (double)shape[d];
    mxSetFieldByNumber(result, (mwIndex)i, 0, mxCreateString(array->name));
    mxSetFieldByNumber(result, (mwIndex)i, 1, size);
    mxSetFieldByNumber(result, (mwIndex)i, 2, mxCreateLogicalScalar(array->is_complex != 0));
    mxSetFieldByNumber(result, (mwIndex)i, 3, mxCreateString(roles[array->role]));
  }
  return result;
}

static void arrays(const call *c) {
  give(c, 0, describe_arrays(solver_of(c), true));
  give(c, 1, describe_arrays(solver_of(c), false));
}

/* Gives one instance and its planted solution, each as a column. */
static void sample(const call *c) {
  const rootsmith_solver *solver = solver_of(c);
  mxArray *inputs = mxCreateDoubleMatrix((mwSize)rootsmith_input_size(solver), 1, mxREAL);
  mxArray *truth = mxCreateDoubleMatrix((mwSize)rootsmith_solution_size(solver), 1, mxREAL);
  check(rootsmith_sample(solver, 1, (uint64_t)integer_argument(c->in[1], "the seed"), doubles(inputs),
                         doubles(truth)));
  give(c, 0, inputs);
  give(c, 1, truth);
}

static const struct {
  const char *name;
  void (*run)(const call *);
  size_t arguments, results;
  bool   takes_more;
} commands[] = {
    {"solve_to_cells", solve_to_cells, 4, SIZE_MAX, true},
    {"solve_to_arrays", solve_to_arrays, 4, 2, true},
    {"exact", exact, 3, 1, false},
    {"problem", problem, 1, 1, false},
    {"read_problem", read_problem, 1, 1, false},
    {"options", options, 1, 1, false},
    {"start", start, 3, 1, false},
    {"wait", wait_for, 2, 3, false},
    {"finish", finish, 1, 1, false},
    {"load", load, 1, 1, false},
    {"save", save, 2, 0, false},
    {"free", free_handle, 1, 0, false},
    {"count_handles", count_handles, 0, 1, false},
    {"describe", describe, 2, 1, false},
    {"emit", emit, 3, 1, false},
    {"arrays", arrays, 1, 2, false},
    {"sample", sample, 2, 2, false},
    {"zp_inverse", zp_inverse, 2, 1, false},
    {"zp_sqrt", zp_sqrt, 2, 1, false},
    {"zp_rref", zp_rref, 2, 3, false},
    {"zp_null", zp_null, 2, 1, false},
    {"zp_unit", zp_unit, 3, 1, false},
};

void mexFunction(int nlhs, mxArray *plhs[], int nrhs, const mxArray *prhs[]) {
  /* The Go runtime's threads outlive any call, so its code must never be unloaded. */
  static bool locked;
  if (!locked) {
    locked = true;
    mexLock();
    mexAtExit(free_all_handles);
  }
  if (nrhs < 1) mexErrMsgIdAndTxt("rootsmith:argument", "a command is needed");
  const char *name = text_argument(prhs[0], "the command");
  const call c = {(size_t)nlhs, (size_t)nrhs - 1, plhs, prhs + 1};
  for (size_t i = 0; i < sizeof commands / sizeof *commands; i++) {
    if (strcmp(name, commands[i].name) != 0) continue;
    if (c.in_count < commands[i].arguments || (c.in_count > commands[i].arguments && !commands[i].takes_more) ||
        c.out_count > commands[i].results)
      mexErrMsgIdAndTxt("rootsmith:argument", "the wrong number of arguments or results for %s", name);
    commands[i].run(&c);
    return;
  }
  mexErrMsgIdAndTxt("rootsmith:argument", "there is no command %s", name);
}
