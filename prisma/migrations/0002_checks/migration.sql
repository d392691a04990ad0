-- What Prisma's schema cannot express. The application checks all of it first, with better messages; these
-- hold whatever writes to the tables. A check passes on null, and "< 'Infinity'" also turns away NaN.

CREATE UNIQUE INDEX deadheads_places_key
  ON deadheads (coalesce(from_terminus_id, from_depot_id), coalesce(to_terminus_id, to_depot_id));
CREATE INDEX deadheads_from_terminus_id_idx ON deadheads (from_terminus_id) WHERE from_terminus_id IS NOT NULL;
CREATE INDEX deadheads_from_depot_id_idx ON deadheads (from_depot_id) WHERE from_depot_id IS NOT NULL;
CREATE INDEX deadheads_to_terminus_id_idx ON deadheads (to_terminus_id) WHERE to_terminus_id IS NOT NULL;
CREATE INDEX deadheads_to_depot_id_idx ON deadheads (to_depot_id) WHERE to_depot_id IS NOT NULL;
CREATE UNIQUE INDEX schedules_without_timetable_key ON schedules (network_id, code) WHERE timetable_id IS NULL;
CREATE UNIQUE INDEX plans_one_published_key ON plans (series_id) WHERE state = 'PUBLISHED';

ALTER TABLE networks
  ADD CONSTRAINT networks_name_check CHECK (name <> ''),
  ADD CONSTRAINT networks_detour_factor_check CHECK (detour_factor BETWEEN 1 AND 10),
  ADD CONSTRAINT networks_deadhead_speed_check CHECK (deadhead_speed_kmh BETWEEN 1 AND 200);

ALTER TABLE bus_types
  ADD CONSTRAINT bus_types_code_check CHECK (code <> ''),
  ADD CONSTRAINT bus_types_counts_check CHECK (capacity > 0 AND available >= 0 AND range_metres > 0),
  ADD CONSTRAINT bus_types_costs_check
    CHECK (least(fixed_cost, cost_per_km) >= 0 AND greatest(fixed_cost, cost_per_km) < 'Infinity');

ALTER TABLE termini
  ADD CONSTRAINT termini_code_check CHECK (code <> ''),
  ADD CONSTRAINT termini_coordinates_check
    CHECK ((lat IS NULL) = (lon IS NULL) AND lat BETWEEN -90 AND 90 AND lon BETWEEN -180 AND 180),
  ADD CONSTRAINT termini_buses_required_check CHECK (buses_required >= 0);

ALTER TABLE depots
  ADD CONSTRAINT depots_code_check CHECK (code <> ''),
  ADD CONSTRAINT depots_coordinates_check
    CHECK ((lat IS NULL) = (lon IS NULL) AND lat BETWEEN -90 AND 90 AND lon BETWEEN -180 AND 180),
  ADD CONSTRAINT depots_counts_check CHECK (least(capacity, min_buses, max_expansion) >= 0),
  ADD CONSTRAINT depots_costs_check CHECK (
    least(cost_per_minute, cost_per_place, fixed_cost) >= 0
    AND greatest(cost_per_minute, cost_per_place, fixed_cost) < 'Infinity');

ALTER TABLE depot_bus_types ADD CONSTRAINT depot_bus_types_places_check CHECK (places >= 0);

ALTER TABLE deadheads
  ADD CONSTRAINT deadheads_places_check
    CHECK (num_nonnulls(from_terminus_id, from_depot_id) = 1 AND num_nonnulls(to_terminus_id, to_depot_id) = 1),
  ADD CONSTRAINT deadheads_figures_check CHECK (num_nonnulls(metres, seconds) > 0 AND least(metres, seconds) >= 0);

ALTER TABLE routes
  ADD CONSTRAINT routes_code_check CHECK (code <> ''),
  ADD CONSTRAINT routes_figures_check CHECK (least(metres, seconds, buses, min_buses) >= 0),
  ADD CONSTRAINT routes_daily_passengers_check CHECK (daily_passengers >= 0 AND daily_passengers < 'Infinity'),
  ADD CONSTRAINT routes_fleet_share_check CHECK (fleet_share BETWEEN 0 AND 1);

ALTER TABLE shifts
  ADD CONSTRAINT shifts_code_check CHECK (code <> ''),
  ADD CONSTRAINT shifts_times_check CHECK (0 <= start_seconds AND start_seconds < end_seconds),
  ADD CONSTRAINT shifts_demand_share_check CHECK (demand_share BETWEEN 0 AND 1),
  ADD CONSTRAINT shifts_max_headway_check CHECK (max_headway_seconds > 0);

ALTER TABLE demand
  ADD CONSTRAINT demand_passengers_check CHECK (passengers >= 0 AND passengers < 'Infinity'),
  ADD CONSTRAINT demand_trips_per_bus_check CHECK (trips_per_bus > 0);

ALTER TABLE timetables
  ADD CONSTRAINT timetables_code_check CHECK (code <> ''),
  ADD CONSTRAINT timetables_date_check CHECK (date ~ '^\d{4}-\d\d-\d\d$');

-- Publishing a retimed plan may move a trip to before the start of the day.
ALTER TABLE trips
  ADD CONSTRAINT trips_code_check CHECK (code <> '' AND next_trip <> code),
  ADD CONSTRAINT trips_times_check CHECK (departs_seconds < arrives_seconds),
  ADD CONSTRAINT trips_direction_check CHECK (direction IN (0, 1)),
  ADD CONSTRAINT trips_figures_check CHECK (least(metres, max_earlier_seconds, max_later_seconds) >= 0);

ALTER TABLE schedules
  ADD CONSTRAINT schedules_code_check CHECK (code <> ''),
  ADD CONSTRAINT schedules_pinned_check CHECK (depot_id IS NOT NULL OR NOT pinned);

ALTER TABLE layover_rules
  ADD CONSTRAINT layover_rules_code_check CHECK (code <> ''),
  ADD CONSTRAINT layover_rules_figures_check CHECK (seconds >= 0 AND share BETWEEN 0 AND 10);

ALTER TABLE traffic_periods
  ADD CONSTRAINT traffic_periods_code_check CHECK (code <> ''),
  ADD CONSTRAINT traffic_periods_times_check CHECK (0 <= start_seconds AND start_seconds < end_seconds),
  ADD CONSTRAINT traffic_periods_factor_check CHECK (factor BETWEEN 0.01 AND 100);

ALTER TABLE allocation_rules
  ADD CONSTRAINT allocation_rules_code_check CHECK (code <> ''),
  ADD CONSTRAINT allocation_rules_depot_check CHECK ((depot_id IS NULL) = (kind = 'TOGETHER')),
  ADD CONSTRAINT allocation_rules_count_check
    CHECK ((count IS NOT NULL) = (kind IN ('AT_LEAST', 'AT_MOST')) AND count >= 0);

ALTER TABLE route_services ADD CONSTRAINT route_services_counts_check CHECK (least(trips, buses) >= 0);

ALTER TABLE api_keys
  ADD CONSTRAINT api_keys_depot_check
    CHECK ((depot_id IS NOT NULL) = (role = 'DEPOT_MANAGER') AND (depot_id IS NULL OR network_id IS NOT NULL));

ALTER TABLE jobs
  ADD CONSTRAINT jobs_limits_check CHECK (time_limit_seconds > 0 AND memory_limit_mb > 0 AND attempts >= 0);

ALTER TABLE plan_series ADD CONSTRAINT plan_series_last_version_check CHECK (last_version >= 0);

ALTER TABLE plans
  ADD CONSTRAINT plans_version_check CHECK (version > 0),
  ADD CONSTRAINT plans_solve_ms_check CHECK (solve_ms >= 0),
  ADD CONSTRAINT plans_status_check CHECK ((status = 'VIOLATES_RULES') = (violations <> '[]'::jsonb));

