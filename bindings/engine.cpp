// The Embind boundary. engine-types.ts describes what crosses it.
#include <emscripten.h>
#include <emscripten/bind.h>
#include <emscripten/heap.h>
#include <emscripten/val.h>

#include <memory>
#include <string>

#include "distance/network/graph.hpp"
#include "model/failure.hpp"
#include "solve/solve.hpp"

using emscripten::val;

// Rows are fetched thousands of times a solve, so this skips Embind's generic method call.
// clang-format off
EM_JS(void, copyDoubles, (emscripten::EM_VAL source, double from, int count, double* target), {
  HEAPF64.set(Emval.toValue(source).subarray(from, from + count), target >>> 3);
});
// clang-format on

namespace {

// Up to this many cells, one copy of the whole matrix is quicker than a call for each row.
constexpr double kCellsCopiedWhole = 1 << 19;

template <class T>
std::vector<T> copyIn(const val& array) {
  std::vector<T> values(array["length"].as<unsigned>());
  val(emscripten::typed_memory_view(values.size(), values.data())).call<void>("set", array);
  return values;
}

template <class T>
val copyOut(const std::vector<T>& values) {
  return val(emscripten::typed_memory_view(values.size(), values.data())).call<val>("slice");
}

fl::Matrix readMatrix(const val& cells, int clients, int facilities) {
  const bool whole = static_cast<double>(clients) * facilities <= kCellsCopiedWhole;
  const int held = whole ? clients * facilities : facilities;
  const std::shared_ptr<double[]> buffer(new double[held]);
  if (whole) copyDoubles(cells.as_handle(), 0, held, buffer.get());
  return {[=](int client) -> const double* {
    if (whole) return buffer.get() + client * facilities;
    copyDoubles(cells.as_handle(), static_cast<double>(client) * facilities, held, buffer.get());
    return buffer.get();
  }};
}

fl::Geometry readGeometry(const val& input, const fl::Problem& problem) {
  const auto kind = input["kind"].as<std::string>();
  const auto doubles = [&](const char* name) { return copyIn<double>(input[name]); };
  const auto indices = [&](const char* name) { return copyIn<int>(input[name]); };
  if (kind == "matrix") {
    return readMatrix(input["distances"], problem.clients(), problem.facilities());
  }
  if (kind == "links")
    return fl::Links{indices("client"), indices("facility"), doubles("distance")};
  if (kind == "network") {
    return fl::networkOf({input["nodeCount"].as<int>(), input["directed"].as<bool>(),
                          indices("from"), indices("to"), doubles("length"), indices("clientNode"),
                          indices("facilityNode")});
  }
  return fl::Points{kind == "sphere", doubles("clientX"), doubles("clientY"), doubles("facilityX"),
                    doubles("facilityY")};
}

fl::Problem readProblem(const val& input) {
  fl::Problem problem;
  problem.demand = copyIn<double>(input["demand"]);
  problem.penalty = copyIn<double>(input["penalty"]);
  problem.connections = copyIn<int>(input["connections"]);
  problem.openingCost = copyIn<double>(input["openingCost"]);
  problem.unitCost = copyIn<double>(input["unitCost"]);
  problem.moduleSize = copyIn<double>(input["moduleSize"]);
  problem.capacity = copyIn<double>(input["capacity"]);
  problem.minLoad = copyIn<double>(input["minLoad"]);
  problem.splitDemand = input["splitDemand"].as<bool>();
  for (const int status : copyIn<int>(input["status"])) {
    problem.status.push_back(static_cast<fl::Status>(status));
  }
  problem.budget = input["budget"].as<double>();
  if (problem.budget < fl::kInfinity) problem.spend = problem.openingCost;
  problem.groupOf = copyIn<int>(input["groupOf"]);
  const std::vector<int> most = copyIn<int>(input["groupMax"]);
  for (const int least : copyIn<int>(input["groupMin"]))
    problem.groups.push_back({least, most[problem.groups.size()]});
  const std::vector<double> demand = copyIn<double>(input["serviceDemand"]);
  for (const double within : copyIn<double>(input["serviceWithin"]))
    problem.serviceLevels.push_back({within, demand[problem.serviceLevels.size()]});
  problem.costPerDistance = input["costPerDistance"].as<double>();
  problem.maxDistance = input["maxDistance"].as<double>();
  problem.minFacilities = input["minFacilities"].as<int>();
  problem.maxFacilities = input["maxFacilities"].as<int>();
  problem.outliers = input["outliers"].as<int>();
  problem.setGeometry(readGeometry(input["geometry"], problem));
  return problem;
}

fl::Goal readGoal(const val& input) {
  fl::Goal goal;
  const auto objective = input["objective"].as<std::string>();
  if (objective == "facilities") goal.objective = fl::Goal::Facilities;
  if (objective == "coverage") goal.objective = fl::Goal::Coverage;
  if (objective == "worstDistance") goal.objective = fl::Goal::WorstDistance;
  if (const auto cost = input["newSiteCost"].as<double>(); cost >= 0) goal.newSiteCost = cost;
  return goal;
}

val writeProgress(const fl::Progress& progress) {
  val output = val::object();
  output.set("phase", val(progress.phase));
  output.set("cost", progress.cost);
  output.set("lowerBound", progress.lowerBound);
  output.set("open", copyOut(progress.open));
  if (const auto& standing = progress.standing) {
    val objective = val::object();
    objective.set("value", standing->value);
    objective.set("bound", standing->bound);
    objective.set("open", copyOut(standing->open));
    output.set("objective", objective);
  }
  if (progress.placed) {
    output.set("placedX", copyOut(progress.placed->x));
    output.set("placedY", copyOut(progress.placed->y));
  }
  return output;
}

fl::Options readOptions(const val& input) {
  fl::Options options;
  const auto algorithm = input["algorithm"].as<std::string>();
  if (algorithm == "greedy") options.algorithm = fl::Algorithm::Greedy;
  if (algorithm == "jms") options.algorithm = fl::Algorithm::Jms;
  if (algorithm == "jain-vazirani") options.algorithm = fl::Algorithm::JainVazirani;
  options.timeLimitMs = input["timeLimitMs"].as<double>();
  options.gap = input["gap"].as<double>();
  options.seed = static_cast<std::uint32_t>(input["seed"].as<double>());
  options.trace = input["trace"].as<bool>();
  if (!input["initial"].isUndefined()) options.initial = copyIn<int>(input["initial"]);
  if (const val listener = input["onProgress"]; !listener.isUndefined()) {
    options.onProgress = [listener](const fl::Progress& progress) {
      return listener(writeProgress(progress)).isTrue();
    };
  }
  return options;
}

val writePlan(const fl::Solution& solution, const val& input) {
  const fl::Plan& plan = solution.plan;
  const fl::Price& price = solution.price;
  bool several = false;
  std::vector<int> served(plan.connections.size());
  for (std::size_t at = 0; at < served.size(); ++at) served[at] = plan.connections[at].facility;
  std::vector<double> distance(plan.start.size() - 1, NAN);
  for (int client = 0; client < static_cast<int>(distance.size()); ++client) {
    if (!plan.of(client).empty()) distance[client] = plan.of(client).front().distance;
    several |= plan.of(client).size() > 1;
  }
  val output = val::object();
  output.set("opening", price.opening);
  output.set("transport", price.transport);
  output.set("handling", price.handling);
  output.set("penalty", price.penalty);
  output.set("open", copyOut(plan.open));
  output.set("openClients", copyOut(price.clients));
  output.set("openDemand", copyOut(price.load));
  output.set("openModules", copyOut(price.modules));
  output.set("servedStart", copyOut(plan.start));
  output.set("served", copyOut(served));
  output.set("distance", copyOut(distance));
  if (input["splitDemand"].as<bool>()) output.set("amount", copyOut(plan.amounts));
  if (several) {
    distance.clear();
    for (const fl::Connection& connection : plan.connections)
      distance.push_back(connection.distance);
    output.set("servedDistance", copyOut(distance));
  }
  if (readGoal(input).newSiteCost) {
    output.set("placedX", copyOut(solution.placedX));
    output.set("placedY", copyOut(solution.placedY));
  }
  return output;
}

val writeEvents(const std::vector<fl::Event>& events) {
  std::vector<int> type, facility, client;
  std::vector<double> time;
  for (const fl::Event& event : events) {
    type.push_back(event.type);
    time.push_back(event.time);
    facility.push_back(event.facility);
    client.push_back(event.client);
  }
  val output = val::object();
  output.set("type", copyOut(type));
  output.set("time", copyOut(time));
  output.set("facility", copyOut(facility));
  output.set("client", copyOut(client));
  return output;
}

void writeCertificate(const fl::Certificate& certificate, const val& input, val& output) {
  output.set("multipliers", copyOut(certificate.dual));
  if (!certificate.siteGroup.empty()) output.set("siteGroups", copyOut(certificate.siteGroup));
  if (!certificate.loadPrice.empty()) output.set("loadPrices", copyOut(certificate.loadPrice));
  // The budget's price comes first, and then each service level's.
  std::vector<double> prices = certificate.rulePrices.service;
  prices.resize(input["serviceWithin"]["length"].as<unsigned>());
  prices.insert(prices.begin(), certificate.rulePrices.budget);
  if (prices.size() > 1 || prices[0] > 0 || !certificate.loadPrice.empty())
    output.set("rulePrices", copyOut(prices));
}

val writeSolution(const fl::Solution& solution, const val& input) {
  val output = writePlan(solution, input);
  output.set("optimal", solution.optimal);
  output.set("lowerBound", solution.lowerBound);
  output.set("guarantee", solution.guarantee ? val(*solution.guarantee) : val::null());
  writeCertificate(solution.certificate, input, output);
  output.set("certifiedBound", solution.certificate.bound);
  output.set("objectiveValue", solution.objectiveValue);
  output.set("objectiveBound", solution.objectiveBound);
  if (solution.objectiveCertificate) {
    val certificate = val::object();
    writeCertificate(*solution.objectiveCertificate, input, certificate);
    certificate.set("bound", solution.objectiveCertificate->bound);
    output.set("objectiveCertificate", certificate);
  }
  if (solution.contributions) output.set("contributions", copyOut(*solution.contributions));
  if (solution.events) output.set("events", writeEvents(*solution.events));
  output.set("cutShort", solution.cutShort);
  return output;
}

val failuresAsValues(const std::function<val()>& work) {
  val output = val::object();
  try {
    return work();
  } catch (const fl::BadCell& failure) {
    output.set("failure", val("BAD_CELL"));
    output.set("client", failure.client);
    output.set("facility", failure.facility);
  } catch (const fl::OutOfReach& failure) {
    output.set("failure", val("OUT_OF_REACH"));
    output.set("clients", copyOut(failure.clients));
    output.set("inReach", copyOut(failure.inReach));
    output.set("smallestMaxDistance", failure.smallestMaxDistance);
  } catch (const fl::TooFewFacilities& failure) {
    output.set("failure", val("TOO_FEW_FACILITIES"));
    output.set("atLeast", failure.atLeast);
    output.set("fewestKnown", failure.fewestKnown);
  } catch (const fl::NoPlanFound& failure) {
    output.set("failure", val("NO_PLAN_FOUND"));
    output.set("fewestKnown", failure.fewestKnown);
  } catch (const fl::ClientsTooLarge& failure) {
    output.set("failure", val("CLIENTS_TOO_LARGE"));
    output.set("clients", copyOut(failure.clients));
    output.set("largest", copyOut(failure.largest));
  } catch (const fl::Overloaded& failure) {
    output.set("failure", val("OVERLOADED"));
    output.set("clients", copyOut(failure.clients));
    output.set("facilities", copyOut(failure.facilities));
    output.set("load", failure.load);
    output.set("capacity", failure.capacity);
  } catch (const fl::Underloaded& failure) {
    output.set("failure", val("UNDERLOADED"));
    output.set("facilities", copyOut(failure.facilities));
    output.set("minLoad", failure.minLoad);
    output.set("load", failure.load);
  } catch (const fl::LimitsUnmet& failure) {
    output.set("failure", val("LIMITS_UNMET"));
    output.set("splitWouldDo", failure.splitWouldDo);
  } catch (const fl::NoPlanWithinLimits& failure) {
    output.set("failure", val("NO_PLAN_WITHIN_LIMITS"));
    output.set("splitWouldDo", failure.splitWouldDo);
  } catch (const fl::RuleUnmet& failure) {
    output.set("failure", val("RULE_UNMET"));
    output.set("proven", failure.proven);
    output.set("rule", val(failure.rule));
    output.set("index", failure.index);
    output.set("wouldDo", failure.wouldDo);
  } catch (const std::exception&) {  // bad_alloc, or a vector's length_error
    output.set("failure", val("OUT_OF_MEMORY"));
  }
  return output;
}

val solve(const val& input, const val& options) {
  return failuresAsValues([&] {
    return writeSolution(fl::solve(readProblem(input), readOptions(options), readGoal(input)),
                         input);
  });
}

val evaluate(const val& input, const val& open) {
  return failuresAsValues([&] {
    return writePlan(fl::evaluate(readProblem(input), copyIn<int>(open), readGoal(input)), input);
  });
}

double heapBytes() { return emscripten_get_heap_size(); }

}  // namespace

EMSCRIPTEN_BINDINGS(engine) {
  emscripten::function("solve", &solve);
  emscripten::function("evaluate", &evaluate);
  emscripten::function("heapBytes", &heapBytes);
}
