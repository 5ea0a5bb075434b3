/* What the C and Go halves of the library share. */
#ifndef ROOTSMITH_INTERNAL_H
#define ROOTSMITH_INTERNAL_H

#define ROOTSMITH_BUILDING
#include "../include/rootsmith.h"

#include <stdlib.h>

/* The topics of rootsmith_describe that are kept as text. */
enum { RS_NAME, RS_SOURCE, RS_SUMMARY, RS_REPORT, RS_KEPT_TOPICS };

/* What a handle stands for. It holds all that can be asked without entering Go. */
typedef struct {
  void *holder; /* a pinned Go object */
  size_t input_size, solution_size, max_solutions;
  rootsmith_array *arrays;
  size_t array_count;
  void *bytes;
  size_t length;
  char *texts[RS_KEPT_TOPICS];
} rs_record;

/* A call of rootsmith_solve whose arguments have been checked. */
typedef struct {
  const rs_record *record;
  size_t instances;
  const double *inputs;
  rootsmith_solve_options options;
  rootsmith_results results;
  char *failure; /* set, from malloc, when the solve did not finish */
} rs_batch;

/* error.c: both leave the thread's message and return the status. rs_fail_with takes over a
 * message from malloc. */
rootsmith_status rs_fail(rootsmith_status status, const char *format, ...);
rootsmith_status rs_fail_with(rootsmith_status status, char *message);

/* handles.c */
rootsmith_status rs_open(rs_record *record, rootsmith_solver **solver);
rs_record *rs_lookup(const rootsmith_solver *solver);
rs_record *rs_close(const rootsmith_solver *solver);
rs_record *rs_inherited(const void *bytes, size_t length);
size_t rs_open_count(void);
void rs_lock_handles(void);
void rs_unlock_handles(void);
void rs_inherit_handles(void);

/* solver.c: set when the Go half starts. */
extern const char *rs_kernels;

/* fork.c */
extern int rs_forked;
void rs_await_deputy(void);
void rs_dismiss_deputy(void);
rootsmith_status rs_solve_in_child(rs_batch *batch);

/* solve.c: copies a caller's options, of whatever size. */
rootsmith_status rs_read_options(const rootsmith_solve_options *given, rootsmith_solve_options *options);

/* These leave the calling function with an error. */
#define RS_TRY(call)                            \
  do {                                          \
    rootsmith_status tried = (call);            \
    if (tried != ROOTSMITH_OK) return tried;    \
  } while (0)

#define RS_REFUSE_IF(condition, ...)                                       \
  do {                                                                     \
    if (condition) return rs_fail(ROOTSMITH_ERROR_ARGUMENT, __VA_ARGS__);  \
  } while (0)

#define RS_NEED(pointer) RS_REFUSE_IF(!(pointer), "%s: %s is NULL", __func__, #pointer)

/* Checks and clears a pointer through which a result is returned. */
#define RS_RESULT(pointer) \
  do {                     \
    RS_NEED(pointer);      \
    *(pointer) = 0;        \
  } while (0)

/* Declares record, for a handle that must be open. */
#define RS_RECORD(solver)                 \
  rs_record *record = rs_lookup(solver);  \
  RS_REFUSE_IF(!record, "%s: the solver is NULL, freed, or no solver at all", __func__)

/* Makes a call into Go, which a child of fork() must not. */
#define RS_CALL(call)                                                                              \
  (rs_forked ? rs_fail(ROOTSMITH_ERROR_UNSUPPORTED,                                                \
                       "%s cannot work in a child of fork(): call it in the parent first, or "     \
                       "start the child with exec or spawn",                                       \
                       __func__)                                                                   \
             : (call))

#endif
