/* From one array for each input to instances that lie end to end. */
#include <stdio.h>
#include <string.h>

#include "gateway.h"

size_t count_arrays(const rootsmith_solver *solver, bool inputs) {
  size_t count = 0;
  const rootsmith_array *array;
  for (size_t i = 0; (array = rootsmith_array_at(solver, i)); i++)
    count += (array->role == ROOTSMITH_INPUT) == inputs;
  return count;
}

/* Writes the sizes, two at least, and returns how many. Room is left for two more. */
size_t array_shape(const rootsmith_array *array, mwSize *shape) {
  if (array->dimensions > MAX_DIMENSIONS - 2)
    mexErrMsgIdAndTxt("rootsmith:limit", "%s has more than %d dimensions", array->name, MAX_DIMENSIONS - 2);
  shape[0] = shape[1] = 1;
  for (size_t d = 0; d < array->dimensions; d++) shape[d] = (mwSize)array->shape[d];
  return array->dimensions < 2 ? 2 : array->dimensions;
}

static const char *shape_text(const mwSize *shape, size_t dimensions) {
  enum { ROOM = 24 };
  char *text = mxMalloc(ROOM * dimensions), *end = text;
  for (size_t d = 0; d < dimensions; d++)
    end += snprintf(end, ROOM, d ? "x%llu" : "%llu", (unsigned long long)shape[d]);
  return text;
}

/* Counts the instances in an argument: one in the declared shape, or as many as one more dimension
 * holds. A vector may lie either way, and a batch of columns may be a matrix. */
static size_t instances_in(const rootsmith_array *input, const mxArray *value) {
  mwSize shape[MAX_DIMENSIONS];
  size_t dimensions = array_shape(input, shape), given_dimensions = mxGetNumberOfDimensions(value);
  const mwSize *given = mxGetDimensions(value);
  size_t entries = mxGetNumberOfElements(value);

  bool extends = given_dimensions <= dimensions + 1;
  for (size_t d = 0; d < dimensions; d++)
    extends = extends && (d < given_dimensions ? given[d] : 1) == shape[d];
  if (extends) return given_dimensions > dimensions ? (size_t)given[dimensions] : 1;

  if (dimensions == 2 && given_dimensions == 2) {
    bool given_vector = given[0] == 1 || given[1] == 1;
    if (given_vector && input->length == 1) return entries;
    if (given_vector && (shape[0] == 1 || shape[1] == 1) && entries == input->length) return 1;
    if (shape[1] == 1 && given[0] == shape[0]) return (size_t)given[1];
  }
  mexErrMsgIdAndTxt("rootsmith:shape", "input %s must be %s, with one more dimension for a batch, but is %s",
                    input->name, shape_text(shape, dimensions), shape_text(given, given_dimensions));
  return 0;
}

static const mxArray *converted(const mxArray *value, const char *function) {
  mxArray *result, *argument = (mxArray *)value;
  mexCallMATLAB(1, &result, 1, &argument, function);
  return result;
}

static const mxArray *as_doubles(const rootsmith_array *input, const mxArray *value) {
  if (!mxIsDouble(value)) {
    if (mxIsNumeric(value) || mxIsLogical(value) || mxIsClass(value, "sym")) value = converted(value, "double");
    if (!mxIsDouble(value))
      mexErrMsgIdAndTxt("rootsmith:type", "input %s must be numeric, but is a %s", input->name,
                        mxGetClassName(value));
  }
  if (mxIsSparse(value)) value = converted(value, "full");
  if (mxIsComplex(value) && !input->is_complex)
    mexErrMsgIdAndTxt("rootsmith:type",
                      "input %s must be real; to allow complex values, name it in the option "
                      "complex_inputs, or write 'input complex' in problem text", input->name);
  return value;
}

static void copy_entries(double *to, const rootsmith_array *input, const mxArray *value, size_t first) {
  if (!input->is_complex) {
    memcpy(to, doubles(value) + first, input->length * sizeof *to);
    return;
  }
  complex_view from = view_of(value);
  for (size_t k = 0; k < input->length; k++) {
    to[2 * k] = from.real[from.stride * (first + k)];
    to[2 * k + 1] = from.imaginary ? from.imaginary[from.stride * (first + k)] : 0;
  }
}

static void refuse_count(const rootsmith_solver *solver, size_t wanted, size_t given) {
  size_t room = 1;
  for (size_t i = 0; i < wanted; i++) room += strlen(rootsmith_array_at(solver, i)->name) + 2;
  char *names = mxCalloc(room, 1), *end = names;
  for (size_t i = 0; i < wanted; i++)
    end += snprintf(end, room - (size_t)(end - names), i ? ", %s" : "%s", rootsmith_array_at(solver, i)->name);
  mexErrMsgIdAndTxt("rootsmith:argument", "the solver takes %d inputs (%s), but was given %d", (int)wanted,
                    names, (int)given);
}

/* An input that holds one instance is shared by the whole batch. */
instances gather_instances(const rootsmith_solver *solver, size_t count, const mxArray **inputs) {
  if (count != count_arrays(solver, true)) refuse_count(solver, count_arrays(solver, true), count);
  const mxArray **values = mxMalloc((count + 1) * sizeof *values);
  instances batch = {NULL, 1};
  const char *batched = NULL;
  for (size_t i = 0; i < count; i++) {
    const rootsmith_array *input = rootsmith_array_at(solver, i);
    values[i] = as_doubles(input, inputs[i]);
    size_t held = instances_in(input, values[i]);
    if (held == 1) continue;
    if (batched && held != batch.count)
      mexErrMsgIdAndTxt("rootsmith:shape", "input %s holds %.0f instances, but %s holds %.0f", input->name,
                        (double)held, batched, (double)batch.count);
    batch.count = held;
    batched = input->name;
  }

  size_t size = rootsmith_input_size(solver);
  batch.inputs = mxMalloc((batch.count * size + 1) * sizeof(double));
  for (size_t i = 0; i < count; i++) {
    const rootsmith_array *input = rootsmith_array_at(solver, i);
    size_t step = mxGetNumberOfElements(values[i]) == input->length ? 0 : input->length;
    for (size_t b = 0; b < batch.count; b++)
      copy_entries(batch.inputs + b * size + input->offset, input, values[i], b * step);
  }
  return batch;
}
