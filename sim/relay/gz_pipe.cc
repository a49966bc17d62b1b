// Joins Gazebo's topics to standard input and output, for orienteer_relay. It is a program of its own,
// so that Gazebo's libraries and those of ROS never meet in one process.
//
// Usage: gz_pipe {from|to} TOPIC TYPE ...
// Each line, in either direction, is a topic, a space, and a message as JSON. It ends with its input.
#include <iostream>
#include <map>
#include <mutex>
#include <string>

#include <google/protobuf/util/json_util.h>
#include <gz/msgs/Factory.hh>
#include <gz/transport/Node.hh>

namespace protobuf = google::protobuf;

struct Outlet {
  gz::transport::Node::Publisher publisher;
  std::string type;
};

static void print(const protobuf::Message &message, const gz::transport::MessageInfo &info) {
  static std::mutex turn;
  protobuf::util::JsonPrintOptions options;
  options.always_print_enums_as_ints = true;
  std::string json;
  if (protobuf::util::MessageToJsonString(message, &json, options).ok()) {
    const std::lock_guard<std::mutex> lock(turn);
    std::cout << info.Topic() << ' ' << json << std::endl;
  }
}

static bool publish(Outlet &outlet, const std::string &json) {
  const auto message = gz::msgs::Factory::New(outlet.type);
  return message && protobuf::util::JsonStringToMessage(json, message.get()).ok() && outlet.publisher.Publish(*message);
}

int main(int argc, char **argv) {
  std::cin.tie(nullptr);
  gz::transport::Node node;
  std::map<std::string, Outlet> outlets;
  for (int i = 1; i + 2 < argc; i += 3) {
    const std::string direction = argv[i], topic = argv[i + 1], type = argv[i + 2];
    if (direction == "to") {
      outlets[topic] = {node.Advertise(topic, type), type};
    }
    if (direction == "to" ? !outlets[topic].publisher : !node.Subscribe(topic, print)) {
      std::cerr << "gz_pipe: Gazebo refuses the topic " << topic << '\n';
      return 1;
    }
  }
  for (std::string topic, json; std::cin >> topic && std::getline(std::cin, json);) {
    const auto outlet = outlets.find(topic);
    if (outlet == outlets.end() || !publish(outlet->second, json)) {
      std::cerr << "gz_pipe: cannot publish on " << topic << ':' << json << '\n';
    }
  }
}
