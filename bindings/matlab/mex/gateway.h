/* What the files of the MEX gateway share. A failure raises an error and does not return. */
#ifndef ROOTSMITH_GATEWAY_H
#define ROOTSMITH_GATEWAY_H

#include <stdbool.h>

#include "mex.h"
#include "rootsmith.h"

/* One call. in holds what follows the command's name, and out has room for one result at least. */
typedef struct {
  size_t          out_count, in_count;
  mxArray       **out;
  const mxArray **in;
} call;

/* Entry k of an array of doubles is at k * stride of each part. A real array has no imaginary one. */
typedef struct {
  double *real, *imaginary;
  size_t  stride;
} complex_view;

/* arguments.c */
complex_view view_of(const mxArray *array);
void     check(rootsmith_status status);
char    *text_argument(const mxArray *array, const char *what);
double   number_argument(const mxArray *array, const char *what);
int64_t  integer_argument(const mxArray *array, const char *what);
bool     is_real_full(const mxArray *array);
double  *doubles(const mxArray *array);
mxArray *released_text(char *text);
void     give(const call *c, size_t position, mxArray *result);

/* handles.c */
typedef enum { SOLVER, JOB } handle_kind;
mxArray *new_handle(handle_kind kind, void *object);
void    *handle_object(const mxArray *handle, handle_kind kind);
void    *take_handle(const mxArray *handle, handle_kind kind);
void     free_handle(const call *c);
void     count_handles(const call *c);
void     free_all_handles(void);

/* instances.c */
typedef struct {
  double *inputs;
  size_t  count;
} instances;
instances gather_instances(const rootsmith_solver *solver, size_t count, const mxArray **inputs);
size_t    count_arrays(const rootsmith_solver *solver, bool inputs);
size_t    array_shape(const rootsmith_array *array, mwSize *shape);
enum { MAX_DIMENSIONS = 34 };

/* solve.c */
void solve_to_cells(const call *c);
void solve_to_arrays(const call *c);

/* zp.c */
void zp_inverse(const call *c);
void zp_sqrt(const call *c);
void zp_rref(const call *c);
void zp_null(const call *c);
void zp_unit(const call *c);

#endif
