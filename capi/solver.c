/* The calls about a solver that need not enter Go. */
#include "_cgo_export.h"

#include <string.h>

static void *duplicate(const void *data, size_t length) {
  void *copy = malloc(length);
  return copy ? memcpy(copy, data, length) : NULL;
}

static rootsmith_status allocated(const void *memory) {
  return memory ? ROOTSMITH_OK : rs_fail(ROOTSMITH_ERROR_INTERNAL, "out of memory");
}

const char *rs_kernels;

void rootsmith_release(void *memory) { free(memory); }

const char *rootsmith_version(void) { return ROOTSMITH_VERSION; }

const char *rootsmith_kernels(void) {
  if (!rs_forked) goReady();
  return rs_kernels ? rs_kernels : "generic";
}

rootsmith_status rootsmith_from_bytes(const void *bytes, size_t length, rootsmith_solver **solver) {
  RS_RESULT(solver);
  RS_NEED(bytes);
  rs_record *record = rs_forked ? rs_inherited(bytes, length) : NULL;
  return record ? rs_open(record, solver) : RS_CALL(goFromBytes((void *)bytes, length, solver));
}

rootsmith_status rootsmith_to_bytes(const rootsmith_solver *solver, void **bytes, size_t *length) {
  RS_RESULT(bytes);
  RS_RESULT(length);
  RS_RECORD(solver);
  RS_TRY(allocated(*bytes = duplicate(record->bytes, record->length)));
  *length = record->length;
  return ROOTSMITH_OK;
}

void rootsmith_free(rootsmith_solver *solver) {
  rs_record *record = rs_close(solver);
  if (record && !rs_forked) goFree(record);
}

size_t rootsmith_input_size(const rootsmith_solver *solver) {
  const rs_record *record = rs_lookup(solver);
  return record ? record->input_size : 0;
}

size_t rootsmith_solution_size(const rootsmith_solver *solver) {
  const rs_record *record = rs_lookup(solver);
  return record ? record->solution_size : 0;
}

size_t rootsmith_max_solutions(const rootsmith_solver *solver) {
  const rs_record *record = rs_lookup(solver);
  return record ? record->max_solutions : 0;
}

const rootsmith_array *rootsmith_array_at(const rootsmith_solver *solver, size_t index) {
  const rs_record *record = rs_lookup(solver);
  return record && index < record->array_count ? &record->arrays[index] : NULL;
}

rootsmith_status rootsmith_describe(const rootsmith_solver *solver, const char *topic, char **text) {
  static const char *const kept[RS_KEPT_TOPICS] = {
      [RS_NAME] = "name", [RS_SOURCE] = "source", [RS_SUMMARY] = "summary", [RS_REPORT] = "report"};
  RS_RESULT(text);
  RS_RECORD(solver);
  RS_NEED(topic);
  for (int i = 0; i < RS_KEPT_TOPICS; i++)
    if (strcmp(topic, kept[i]) == 0) return allocated(*text = duplicate(record->texts[i], strlen(record->texts[i]) + 1));
  return RS_CALL(goDescribe(record, (char *)topic, text));
}
