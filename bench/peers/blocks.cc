// The peer for blocks: LEMON's network simplex on the whole time-space network, with no depots.
// Input: termini, trips, layover; metres and seconds per pair of termini; from, departs, to, arrives per trip.
// Output: fleet, dead metres, arcs, milliseconds of the solve alone.
#include <lemon/network_simplex.h>
#include <lemon/smart_graph.h>

#include <chrono>
#include <iostream>
#include <map>
#include <vector>

using Graph = lemon::SmartDigraph;
using Timeline = std::map<int, Graph::Node>;

const long long BUS_COST = 1000000000;

int main() {
  int termini, trips, layover;
  std::cin >> termini >> trips >> layover;
  std::vector<int> metres(termini * termini), seconds(termini * termini);
  for (int pair = 0; pair < termini * termini; pair++) std::cin >> metres[pair] >> seconds[pair];

  Graph graph;
  Graph::NodeMap<int> supply(graph);
  Graph::ArcMap<long long> cost(graph);
  auto addNode = [&] {
    auto node = graph.addNode();
    supply[node] = 0;
    return node;
  };
  auto addArc = [&](Graph::Node tail, Graph::Node head, long long price) {
    auto arc = graph.addArc(tail, head);
    cost[arc] = price;
  };
  auto nodeAt = [&](Timeline &line, int time) { return line.count(time) ? line[time] : line[time] = addNode(); };

  std::vector<Timeline> departures(termini), arrivals(termini);
  for (int trip = 0, from, departs, to, arrives; trip < trips; trip++) {
    std::cin >> from >> departs >> to >> arrives;
    supply[nodeAt(departures[from], departs)]--;
    supply[nodeAt(arrivals[to], arrives + layover)]++;
  }

  auto night = addNode();
  for (int from = 0; from < termini; from++) {
    for (auto *line : {&departures[from], &arrivals[from]})
      for (auto event = line->begin(); event != line->end() && std::next(event) != line->end(); event++)
        addArc(event->second, std::next(event)->second, 0);
    if (!departures[from].empty()) addArc(night, departures[from].begin()->second, BUS_COST);
    if (!arrivals[from].empty()) addArc(arrivals[from].rbegin()->second, night, 0);
    for (int to = 0; to < termini; to++) {
      // Only the latest arrival that reaches a departure needs an arc to it.
      auto reached = departures[to].end();
      for (auto arrival = arrivals[from].rbegin(); arrival != arrivals[from].rend(); arrival++) {
        auto first = departures[to].lower_bound(arrival->first + seconds[from * termini + to]);
        if (first != reached) addArc(arrival->second, first->second, metres[from * termini + to]);
        reached = first;
      }
    }
  }

  auto start = std::chrono::steady_clock::now();
  lemon::NetworkSimplex<Graph, int, long long> simplex(graph);
  simplex.costMap(cost).supplyMap(supply).run();
  long long total = simplex.totalCost();
  std::chrono::duration<double, std::milli> took = std::chrono::steady_clock::now() - start;
  std::cout << total / BUS_COST << ' ' << total % BUS_COST << ' ' << lemon::countArcs(graph) << ' ' << took.count() << '\n';
}
