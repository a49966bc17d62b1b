//go:build ros

#define _GNU_SOURCE
#include "shim.h"

#include <dlfcn.h>
#include <pthread.h>

#include <rcl/logging_rosout.h>
#include <rcutils/logging.h>

// Humble's rcl has no type descriptions, and makes the /rosout publisher itself.
#if __has_include(<rcl/type_description_conversions.h>)
#define AFTER_HUMBLE 1
#else
#define AFTER_HUMBLE 0
#endif

const void *shim_type_support(const char *library, const char *symbol) {
  // The library stays open, since the middleware keeps pointers into it.
  void *handle = dlopen(library, RTLD_LAZY);
  const void *(*get)(void) = handle ? dlsym(handle, symbol) : NULL;
  if (!get) {
    RCL_SET_ERROR_MSG(dlerror());
    return NULL;
  }
  return get();
}

void *shim_message_new(const members_t *type) {
  void *message = calloc(1, type->size_of_);
  if (message) {
    type->init_function(message, ROSIDL_RUNTIME_C_MSG_INIT_ALL);
  }
  return message;
}

void shim_message_free(const members_t *type, void *message) {
  type->fini_function(message);
  free(message);
}

span_t shim_sequence(const member_t *member, void *field) {
  size_t size = member->size_function(field);
  return (span_t){size ? member->get_function(field, 0) : NULL, size};
}

bool shim_sequence_resize(const member_t *member, void *field, size_t size) {
  return member->resize_function(field, size);
}

// The middleware logs from its own threads, and rcl's handler is not safe for that.
// The lock is recursive because publishing to /rosout can itself log.
static pthread_mutex_t log_lock = PTHREAD_RECURSIVE_MUTEX_INITIALIZER_NP;

static void log_locked(const rcutils_log_location_t *location, int severity, const char *name,
                       rcutils_time_point_value_t stamp, const char *format, va_list *args) {
  pthread_mutex_lock(&log_lock);
  rcl_logging_multiple_output_handler(location, severity, name, stamp, format, args);
  pthread_mutex_unlock(&log_lock);
}

rcl_ret_t shim_logging_init(const rcl_context_t *context) {
  rcl_allocator_t allocator = rcl_get_default_allocator();
  return rcl_logging_configure_with_output_handler(&context->global_arguments, &allocator, log_locked);
}

void shim_log(int severity, const char *logger, const char *text) {
  static const rcutils_log_location_t nowhere = {"", "", 0};
  rcutils_log(&nowhere, severity, logger, "%s", text);
}

#if AFTER_HUMBLE

static rcl_ret_t change_rosout(rcl_ret_t (*change)(rcl_node_t *), rcl_node_t *node) {
  pthread_mutex_lock(&log_lock);
  rcl_ret_t ret = rcl_logging_rosout_enabled() ? change(node) : RCL_RET_OK;
  pthread_mutex_unlock(&log_lock);
  return ret;
}

rcl_ret_t shim_rosout_init(rcl_node_t *node) {
  return change_rosout(rcl_logging_rosout_init_publisher_for_node, node);
}

rcl_ret_t shim_rosout_fini(rcl_node_t *node) {
  return change_rosout(rcl_logging_rosout_fini_publisher_for_node, node);
}

rcl_ret_t shim_type_descriptions_init(rcl_service_t *service, rcl_node_t *node) {
  return rcl_node_type_description_service_init(service, node);
}

void shim_describe_type(rcl_node_t *node, const rmw_request_id_t *id, const void *request,
                        const members_t *reply_type, void *reply) {
  // The handler initialises the reply, and would leak what is in it.
  reply_type->fini_function(reply);
  rcl_node_type_description_service_handle_request(node, id, request, reply);
}

#else

rcl_ret_t shim_rosout_init(rcl_node_t *node) { return RCL_RET_OK; }
rcl_ret_t shim_rosout_fini(rcl_node_t *node) { return RCL_RET_OK; }
rcl_ret_t shim_type_descriptions_init(rcl_service_t *service, rcl_node_t *node) { return RCL_RET_UNSUPPORTED; }
void shim_describe_type(rcl_node_t *node, const rmw_request_id_t *id, const void *request,
                        const members_t *reply_type, void *reply) {}

#endif
