// Calls that cgo cannot make itself: macros, variadic functions, function pointers,
// and whatever differs between distros.
#pragma once

#include <stdlib.h>

#include <rcl/error_handling.h>
#include <rcl/graph.h>
#include <rcl/logging.h>
#include <rcl/rcl.h>
#include <rcl_yaml_param_parser/parser.h>
#include <rmw/qos_string_conversions.h>
#include <rosidl_runtime_c/string_functions.h>
#include <rosidl_typesupport_introspection_c/field_types.h>
#include <rosidl_typesupport_introspection_c/message_introspection.h>

typedef rosidl_typesupport_introspection_c__MessageMembers members_t;
typedef rosidl_typesupport_introspection_c__MessageMember member_t;

typedef struct {
  void *data;
  size_t size;
} span_t;

// Returns the type support that a library's function gives, or NULL with the rcl error set.
const void *shim_type_support(const char *library, const char *symbol);

void *shim_message_new(const members_t *type);
void shim_message_free(const members_t *type, void *message);
span_t shim_sequence(const member_t *member, void *field);
bool shim_sequence_resize(const member_t *member, void *field, size_t size);

rcl_ret_t shim_logging_init(const rcl_context_t *context);
void shim_log(int severity, const char *logger, const char *text);
rcl_ret_t shim_rosout_init(rcl_node_t *node);
rcl_ret_t shim_rosout_fini(rcl_node_t *node);

// Gives RCL_RET_UNSUPPORTED on a distro without the type description service.
rcl_ret_t shim_type_descriptions_init(rcl_service_t *service, rcl_node_t *node);
void shim_describe_type(rcl_node_t *node, const rmw_request_id_t *id, const void *request,
                        const members_t *reply_type, void *reply);
