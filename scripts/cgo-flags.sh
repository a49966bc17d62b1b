#!/usr/bin/env bash
# Prints the Bash lines that let cgo compile and link against the sourced ROS 2.
# A #cgo line cannot do this, since it cannot read the environment.
set -euo pipefail
# shellcheck source=scripts/lib.sh
source "$(dirname "$0")/lib.sh"

ros_prefix rcl >/dev/null || die "no ROS 2 is sourced: rcl is not in AMENT_PREFIX_PATH"

linked=(rcl rcl_yaml_param_parser rmw rcutils rosidl_runtime_c)
# Humble lacks the last three.
included=(builtin_interfaces rcl_interfaces rcl_logging_interface rosidl_typesupport_interface
  rosidl_typesupport_introspection_c rosidl_dynamic_typesupport service_msgs type_description_interfaces)

# Go splits these variables at spaces, except within quotes.
cflags="-O2 -g"
ldflags=""
for package in "${linked[@]}" "${included[@]}"; do
  if prefix=$(ros_prefix "$package"); then
    cflags+=" '-I$prefix/include/$package'"
  fi
done
for package in "${linked[@]}"; do
  folder="'-L$(ros_prefix "$package")/lib'"
  [[ $ldflags == *"$folder"* ]] || ldflags+=" $folder"
  ldflags+=" -l$package"
done
if [[ -n ${ORIENTEER_LIBPYTHON:-} ]]; then
  ldflags+=" -Wl,--no-as-needed '$ORIENTEER_LIBPYTHON' '-Wl,-rpath,$(dirname "$ORIENTEER_LIBPYTHON")'"
fi
printf 'export CGO_CFLAGS=%q\nexport CGO_LDFLAGS=%q\n' "$cflags" "$ldflags -ldl"
