/* Reading arguments and returning results. What mxMalloc gives is freed when the call ends. */
#include <math.h>
#include <string.h>

#include "gateway.h"

void check(rootsmith_status status) {
  static const char *const identifiers[] = {
      "rootsmith:argument", "rootsmith:syntax", "rootsmith:problem",
      "rootsmith:option",   "rootsmith:limit",  "rootsmith:cancelled",
      "rootsmith:io",       "rootsmith:format", "rootsmith:unsupported"};
  if (status == ROOTSMITH_OK) return;
  size_t index = (size_t)status - 1;
  bool named = index < sizeof identifiers / sizeof *identifiers;
  mexErrMsgIdAndTxt(named ? identifiers[index] : "rootsmith:internal", "%s", rootsmith_last_error());
}

char *text_argument(const mxArray *array, const char *what) {
  char *text = mxIsChar(array) && (mxGetM(array) == 1 || mxIsEmpty(array)) ? mxArrayToString(array) : NULL;
  if (!text || strlen(text) < mxGetNumberOfElements(array))
    mexErrMsgIdAndTxt("rootsmith:argument", "%s must be a row of characters, none of them zero", what);
  return text;
}

bool is_real_full(const mxArray *array) {
  return (mxIsNumeric(array) || mxIsLogical(array)) && !mxIsComplex(array) && !mxIsSparse(array);
}

double number_argument(const mxArray *array, const char *what) {
  if (!is_real_full(array) || mxGetNumberOfElements(array) != 1)
    mexErrMsgIdAndTxt("rootsmith:argument", "%s must be one real number", what);
  return mxGetScalar(array);
}

int64_t integer_argument(const mxArray *array, const char *what) {
  double value = number_argument(array, what);
  if (value != floor(value) || !(fabs(value) <= 0x1p53))
    mexErrMsgIdAndTxt("rootsmith:argument", "%s must be an integer, not %g", what, value);
  return (int64_t)value;
}

double *doubles(const mxArray *array) {
#if MX_HAS_INTERLEAVED_COMPLEX
  return mxGetDoubles(array);
#else
  return mxGetPr(array);
#endif
}

complex_view view_of(const mxArray *array) {
  if (!mxIsComplex(array)) return (complex_view){doubles(array), NULL, 1};
#if MX_HAS_INTERLEAVED_COMPLEX
  double *parts = (double *)mxGetComplexDoubles(array);
  return (complex_view){parts, parts + 1, 2};
#else
  return (complex_view){mxGetPr(array), mxGetPi(array), 1};
#endif
}

mxArray *released_text(char *text) {
  mxArray *result = mxCreateString(text);
  rootsmith_release(text);
  return result;
}

void give(const call *c, size_t position, mxArray *result) {
  if (position == 0 || position < c->out_count)
    c->out[position] = result;
  else
    mxDestroyArray(result);
}
