// Loads a world as Gazebo does, prints its models, and fails on any error or unknown element.
#include <iostream>

#include <sdf/sdf.hh>

int main(int argc, char **argv) {
  if (argc != 2) {
    return 2;
  }
  sdf::ParserConfig strict;
  strict.SetWarningsPolicy(sdf::EnforcementPolicy::ERR);
  strict.SetUnrecognizedElementsPolicy(sdf::EnforcementPolicy::ERR);
  strict.SetDeprecatedElementsPolicy(sdf::EnforcementPolicy::ERR);
  sdf::Root root;
  const sdf::Errors errors = root.Load(argv[1], strict);
  for (const sdf::Error &error : errors) {
    std::cerr << error << '\n';
  }
  if (!errors.empty() || root.WorldCount() != 1) {
    return 1;
  }
  const sdf::World *world = root.WorldByIndex(0);
  for (uint64_t i = 0; i < world->ModelCount(); i++) {
    std::cout << world->ModelByIndex(i)->Name() << '\n';
  }
}
