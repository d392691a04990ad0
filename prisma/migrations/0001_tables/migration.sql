-- CreateSchema
CREATE SCHEMA IF NOT EXISTS "public";

-- CreateEnum
CREATE TYPE "role" AS ENUM ('ADMIN', 'PLANNER', 'DEPOT_MANAGER', 'VIEWER');

-- CreateEnum
CREATE TYPE "job_state" AS ENUM ('QUEUED', 'RUNNING', 'SUCCEEDED', 'INFEASIBLE', 'NO_PLAN_FOUND', 'FAILED', 'CANCELLED');

-- CreateEnum
CREATE TYPE "deadhead_source" AS ENUM ('PLANNER', 'OSRM');

-- CreateEnum
CREATE TYPE "timetable_source" AS ENUM ('TABLES', 'GTFS', 'BENCHMARK', 'GENERATED');

-- CreateEnum
CREATE TYPE "allocation_rule_kind" AS ENUM ('FORBIDDEN', 'TOGETHER', 'IMPLIES', 'AT_LEAST', 'AT_MOST');

-- CreateEnum
CREATE TYPE "plan_state" AS ENUM ('DRAFT', 'PUBLISHED', 'SUPERSEDED', 'ARCHIVED');

-- CreateEnum
CREATE TYPE "plan_status" AS ENUM ('OPTIMAL', 'FEASIBLE', 'VIOLATES_RULES');

-- CreateEnum
CREATE TYPE "plan_origin" AS ENUM ('SOLVED', 'RERUN', 'EDITED', 'SUPPLIED');

-- CreateEnum
CREATE TYPE "publication_action" AS ENUM ('PUBLISH', 'ROLL_BACK', 'WITHDRAW', 'ARCHIVE');

-- CreateTable
CREATE TABLE "api_keys" (
    "id" UUID NOT NULL DEFAULT gen_random_uuid(),
    "position" SERIAL NOT NULL,
    "name" TEXT NOT NULL,
    "hash" TEXT NOT NULL,
    "prefix" TEXT NOT NULL,
    "role" "role" NOT NULL,
    "network_id" UUID,
    "depot_id" UUID,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "expires_at" TIMESTAMPTZ(3),
    "revoked_at" TIMESTAMPTZ(3),

    CONSTRAINT "api_keys_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "audit_entries" (
    "id" UUID NOT NULL DEFAULT gen_random_uuid(),
    "position" SERIAL NOT NULL,
    "network_id" UUID,
    "at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "author" TEXT NOT NULL,
    "action" TEXT NOT NULL,
    "entity_type" TEXT NOT NULL,
    "entity_code" TEXT,
    "before" JSONB,
    "after" JSONB,

    CONSTRAINT "audit_entries_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "plan_blocks" (
    "plan_id" UUID NOT NULL,
    "position" INTEGER NOT NULL,
    "code" TEXT NOT NULL,
    "depot" TEXT,
    "bus_type" TEXT,
    "next" TEXT,
    "maintenance_after" TEXT,
    "figures" JSONB NOT NULL,

    CONSTRAINT "plan_blocks_pkey" PRIMARY KEY ("plan_id","position")
);

-- CreateTable
CREATE TABLE "plan_block_trips" (
    "plan_id" UUID NOT NULL,
    "block_position" INTEGER NOT NULL,
    "sequence" INTEGER NOT NULL,
    "trip" TEXT NOT NULL,
    "route" TEXT,
    "from" TEXT NOT NULL,
    "to" TEXT NOT NULL,
    "departs_seconds" INTEGER NOT NULL,
    "arrives_seconds" INTEGER NOT NULL,
    "retime_seconds" INTEGER NOT NULL,

    CONSTRAINT "plan_block_trips_pkey" PRIMARY KEY ("plan_id","block_position","sequence")
);

-- CreateTable
CREATE TABLE "plan_assignments" (
    "plan_id" UUID NOT NULL,
    "position" INTEGER NOT NULL,
    "schedule" TEXT NOT NULL,
    "depot" TEXT NOT NULL,
    "from" TEXT,
    "to" TEXT,
    "bus_type" TEXT,
    "previous_depot" TEXT,
    "dead_metres" DOUBLE PRECISION,
    "previous_dead_metres" DOUBLE PRECISION,

    CONSTRAINT "plan_assignments_pkey" PRIMARY KEY ("plan_id","position")
);

-- CreateTable
CREATE TABLE "plan_expansion_depots" (
    "plan_id" UUID NOT NULL,
    "position" INTEGER NOT NULL,
    "depot" TEXT NOT NULL,
    "added" INTEGER NOT NULL,

    CONSTRAINT "plan_expansion_depots_pkey" PRIMARY KEY ("plan_id","position")
);

-- CreateTable
CREATE TABLE "plan_expansion_flows" (
    "plan_id" UUID NOT NULL,
    "position" INTEGER NOT NULL,
    "depot" TEXT NOT NULL,
    "from" TEXT NOT NULL,
    "to" TEXT NOT NULL,
    "bus_type" TEXT,
    "buses" INTEGER NOT NULL,
    "dead_metres" DOUBLE PRECISION,

    CONSTRAINT "plan_expansion_flows_pkey" PRIMARY KEY ("plan_id","position")
);

-- CreateTable
CREATE TABLE "jobs" (
    "id" UUID NOT NULL DEFAULT gen_random_uuid(),
    "position" SERIAL NOT NULL,
    "network_id" UUID NOT NULL,
    "task" TEXT NOT NULL,
    "request" JSONB NOT NULL,
    "author" TEXT NOT NULL,
    "idempotency_key" TEXT,
    "state" "job_state" NOT NULL DEFAULT 'QUEUED',
    "attempts" INTEGER NOT NULL DEFAULT 0,
    "stop_requested" BOOLEAN NOT NULL DEFAULT false,
    "time_limit_seconds" DOUBLE PRECISION NOT NULL,
    "memory_limit_mb" INTEGER NOT NULL,
    "phase" TEXT,
    "objective" DOUBLE PRECISION,
    "lower_bound" DOUBLE PRECISION,
    "reason" TEXT,
    "error_code" TEXT,
    "result" JSONB,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "started_at" TIMESTAMPTZ(3),
    "finished_at" TIMESTAMPTZ(3),

    CONSTRAINT "jobs_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "networks" (
    "id" UUID NOT NULL DEFAULT gen_random_uuid(),
    "position" SERIAL NOT NULL,
    "name" TEXT NOT NULL,
    "description" TEXT,
    "currency" TEXT NOT NULL DEFAULT '',
    "detour_factor" DOUBLE PRECISION NOT NULL DEFAULT 1.3,
    "deadhead_speed_kmh" DOUBLE PRECISION NOT NULL DEFAULT 25,
    "revision" INTEGER NOT NULL DEFAULT 1,
    "data_version" INTEGER NOT NULL DEFAULT 1,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "networks_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "bus_types" (
    "id" UUID NOT NULL DEFAULT gen_random_uuid(),
    "network_id" UUID NOT NULL,
    "position" SERIAL NOT NULL,
    "revision" INTEGER NOT NULL DEFAULT 1,
    "code" TEXT NOT NULL,
    "capacity" INTEGER,
    "available" INTEGER,
    "fixed_cost" DOUBLE PRECISION NOT NULL DEFAULT 0,
    "cost_per_km" DOUBLE PRECISION NOT NULL DEFAULT 0,
    "range_metres" INTEGER,

    CONSTRAINT "bus_types_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "termini" (
    "id" UUID NOT NULL DEFAULT gen_random_uuid(),
    "network_id" UUID NOT NULL,
    "position" SERIAL NOT NULL,
    "revision" INTEGER NOT NULL DEFAULT 1,
    "code" TEXT NOT NULL,
    "name" TEXT,
    "lat" DOUBLE PRECISION,
    "lon" DOUBLE PRECISION,
    "buses_required" INTEGER,

    CONSTRAINT "termini_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "depots" (
    "id" UUID NOT NULL DEFAULT gen_random_uuid(),
    "network_id" UUID NOT NULL,
    "position" SERIAL NOT NULL,
    "revision" INTEGER NOT NULL DEFAULT 1,
    "code" TEXT NOT NULL,
    "name" TEXT,
    "lat" DOUBLE PRECISION,
    "lon" DOUBLE PRECISION,
    "terminus_id" UUID,
    "capacity" INTEGER,
    "min_buses" INTEGER NOT NULL DEFAULT 0,
    "cost_per_minute" DOUBLE PRECISION NOT NULL DEFAULT 0,
    "max_expansion" INTEGER NOT NULL DEFAULT 0,
    "cost_per_place" DOUBLE PRECISION NOT NULL DEFAULT 0,
    "fixed_cost" DOUBLE PRECISION NOT NULL DEFAULT 0,

    CONSTRAINT "depots_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "depot_bus_types" (
    "depot_id" UUID NOT NULL,
    "bus_type_id" UUID NOT NULL,
    "places" INTEGER,

    CONSTRAINT "depot_bus_types_pkey" PRIMARY KEY ("depot_id","bus_type_id")
);

-- CreateTable
CREATE TABLE "deadheads" (
    "id" UUID NOT NULL DEFAULT gen_random_uuid(),
    "network_id" UUID NOT NULL,
    "position" SERIAL NOT NULL,
    "revision" INTEGER NOT NULL DEFAULT 1,
    "from_terminus_id" UUID,
    "from_depot_id" UUID,
    "to_terminus_id" UUID,
    "to_depot_id" UUID,
    "metres" INTEGER,
    "seconds" INTEGER,
    "source" "deadhead_source" NOT NULL DEFAULT 'PLANNER',

    CONSTRAINT "deadheads_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "routes" (
    "id" UUID NOT NULL DEFAULT gen_random_uuid(),
    "network_id" UUID NOT NULL,
    "position" SERIAL NOT NULL,
    "revision" INTEGER NOT NULL DEFAULT 1,
    "code" TEXT NOT NULL,
    "name" TEXT,
    "from_id" UUID,
    "to_id" UUID,
    "metres" INTEGER,
    "seconds" INTEGER,
    "daily_passengers" DOUBLE PRECISION,
    "buses" INTEGER,
    "fleet_share" DOUBLE PRECISION,
    "min_buses" INTEGER,

    CONSTRAINT "routes_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "route_bus_types" (
    "route_id" UUID NOT NULL,
    "bus_type_id" UUID NOT NULL,

    CONSTRAINT "route_bus_types_pkey" PRIMARY KEY ("route_id","bus_type_id")
);

-- CreateTable
CREATE TABLE "shifts" (
    "id" UUID NOT NULL DEFAULT gen_random_uuid(),
    "network_id" UUID NOT NULL,
    "position" SERIAL NOT NULL,
    "revision" INTEGER NOT NULL DEFAULT 1,
    "code" TEXT NOT NULL,
    "start_seconds" INTEGER NOT NULL,
    "end_seconds" INTEGER NOT NULL,
    "demand_share" DOUBLE PRECISION,
    "max_headway_seconds" INTEGER,

    CONSTRAINT "shifts_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "demand" (
    "id" UUID NOT NULL DEFAULT gen_random_uuid(),
    "network_id" UUID NOT NULL,
    "position" SERIAL NOT NULL,
    "revision" INTEGER NOT NULL DEFAULT 1,
    "route_id" UUID NOT NULL,
    "shift_id" UUID NOT NULL,
    "passengers" DOUBLE PRECISION,
    "trips_per_bus" INTEGER,

    CONSTRAINT "demand_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "timetables" (
    "id" UUID NOT NULL DEFAULT gen_random_uuid(),
    "network_id" UUID NOT NULL,
    "position" SERIAL NOT NULL,
    "revision" INTEGER NOT NULL DEFAULT 1,
    "code" TEXT NOT NULL,
    "name" TEXT,
    "date" TEXT,
    "source" "timetable_source" NOT NULL DEFAULT 'TABLES',
    "feed" TEXT,

    CONSTRAINT "timetables_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "trips" (
    "id" UUID NOT NULL DEFAULT gen_random_uuid(),
    "network_id" UUID NOT NULL,
    "position" SERIAL NOT NULL,
    "revision" INTEGER NOT NULL DEFAULT 1,
    "timetable_id" UUID NOT NULL,
    "code" TEXT NOT NULL,
    "from_id" UUID NOT NULL,
    "to_id" UUID NOT NULL,
    "departs_seconds" INTEGER NOT NULL,
    "arrives_seconds" INTEGER NOT NULL,
    "retime_seconds" INTEGER NOT NULL DEFAULT 0,
    "route_id" UUID,
    "direction" INTEGER,
    "metres" INTEGER,
    "depot_id" UUID,
    "block" TEXT,
    "next_trip" TEXT,
    "max_earlier_seconds" INTEGER,
    "max_later_seconds" INTEGER,

    CONSTRAINT "trips_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "trip_bus_types" (
    "trip_id" UUID NOT NULL,
    "bus_type_id" UUID NOT NULL,

    CONSTRAINT "trip_bus_types_pkey" PRIMARY KEY ("trip_id","bus_type_id")
);

-- CreateTable
CREATE TABLE "schedules" (
    "id" UUID NOT NULL DEFAULT gen_random_uuid(),
    "network_id" UUID NOT NULL,
    "position" SERIAL NOT NULL,
    "revision" INTEGER NOT NULL DEFAULT 1,
    "timetable_id" UUID,
    "code" TEXT NOT NULL,
    "from_id" UUID NOT NULL,
    "to_id" UUID NOT NULL,
    "depot_id" UUID,
    "bus_type_id" UUID,
    "pinned" BOOLEAN NOT NULL DEFAULT false,
    "locked" BOOLEAN NOT NULL DEFAULT false,

    CONSTRAINT "schedules_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "schedule_trips" (
    "trip_id" UUID NOT NULL,
    "schedule_id" UUID NOT NULL,
    "sequence" INTEGER NOT NULL,

    CONSTRAINT "schedule_trips_pkey" PRIMARY KEY ("trip_id")
);

-- CreateTable
CREATE TABLE "layover_rules" (
    "id" UUID NOT NULL DEFAULT gen_random_uuid(),
    "network_id" UUID NOT NULL,
    "position" SERIAL NOT NULL,
    "revision" INTEGER NOT NULL DEFAULT 1,
    "code" TEXT NOT NULL,
    "terminus_id" UUID,
    "route_id" UUID,
    "seconds" INTEGER NOT NULL DEFAULT 0,
    "share" DOUBLE PRECISION NOT NULL DEFAULT 0,

    CONSTRAINT "layover_rules_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "traffic_periods" (
    "id" UUID NOT NULL DEFAULT gen_random_uuid(),
    "network_id" UUID NOT NULL,
    "position" SERIAL NOT NULL,
    "revision" INTEGER NOT NULL DEFAULT 1,
    "code" TEXT NOT NULL,
    "start_seconds" INTEGER NOT NULL,
    "end_seconds" INTEGER NOT NULL,
    "factor" DOUBLE PRECISION NOT NULL,

    CONSTRAINT "traffic_periods_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "allocation_rules" (
    "id" UUID NOT NULL DEFAULT gen_random_uuid(),
    "network_id" UUID NOT NULL,
    "position" SERIAL NOT NULL,
    "revision" INTEGER NOT NULL DEFAULT 1,
    "code" TEXT NOT NULL,
    "kind" "allocation_rule_kind" NOT NULL,
    "timetable_id" UUID,
    "schedules" TEXT[],
    "depot_id" UUID,
    "count" INTEGER,

    CONSTRAINT "allocation_rules_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "feeds" (
    "id" UUID NOT NULL DEFAULT gen_random_uuid(),
    "network_id" UUID NOT NULL,
    "sha256" TEXT NOT NULL,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "feeds_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "feed_chunks" (
    "feed_id" UUID NOT NULL,
    "sequence" INTEGER NOT NULL,
    "data" BYTEA NOT NULL,

    CONSTRAINT "feed_chunks_pkey" PRIMARY KEY ("feed_id","sequence")
);

-- CreateTable
CREATE TABLE "snapshots" (
    "id" UUID NOT NULL DEFAULT gen_random_uuid(),
    "network_id" UUID NOT NULL,
    "hash" TEXT NOT NULL,
    "data" BYTEA NOT NULL,
    "format_version" INTEGER NOT NULL,

    CONSTRAINT "snapshots_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "plan_series" (
    "id" UUID NOT NULL DEFAULT gen_random_uuid(),
    "network_id" UUID NOT NULL,
    "kind" TEXT NOT NULL,
    "timetable" TEXT NOT NULL,
    "last_version" INTEGER NOT NULL DEFAULT 0,
    "published_plan_id" UUID,

    CONSTRAINT "plan_series_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "plans" (
    "id" UUID NOT NULL DEFAULT gen_random_uuid(),
    "position" SERIAL NOT NULL,
    "network_id" UUID NOT NULL,
    "series_id" UUID NOT NULL,
    "kind" TEXT NOT NULL,
    "timetable" TEXT NOT NULL,
    "version" INTEGER NOT NULL,
    "state" "plan_state" NOT NULL DEFAULT 'DRAFT',
    "status" "plan_status" NOT NULL,
    "origin" "plan_origin" NOT NULL,
    "method" TEXT NOT NULL,
    "options" JSONB NOT NULL,
    "snapshot_id" UUID NOT NULL,
    "published_hash" TEXT,
    "parent_id" UUID,
    "job_id" UUID,
    "author" TEXT NOT NULL,
    "note" TEXT,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "objective" DOUBLE PRECISION NOT NULL,
    "lower_bound" DOUBLE PRECISION,
    "solve_ms" DOUBLE PRECISION NOT NULL,
    "figures" JSONB NOT NULL,
    "findings" JSONB,
    "baseline" JSONB,
    "violations" JSONB NOT NULL,
    "notes" TEXT[],
    "depots" TEXT[],

    CONSTRAINT "plans_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "publications" (
    "id" UUID NOT NULL DEFAULT gen_random_uuid(),
    "position" SERIAL NOT NULL,
    "network_id" UUID NOT NULL,
    "series_id" UUID NOT NULL,
    "plan_id" UUID NOT NULL,
    "action" "publication_action" NOT NULL,
    "author" TEXT NOT NULL,
    "note" TEXT,
    "at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "publications_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "plan_services" (
    "plan_id" UUID NOT NULL,
    "position" INTEGER NOT NULL,
    "route" TEXT NOT NULL,
    "shift" TEXT NOT NULL,
    "bus_type" TEXT NOT NULL,
    "trips" INTEGER NOT NULL,
    "buses" INTEGER NOT NULL,

    CONSTRAINT "plan_services_pkey" PRIMARY KEY ("plan_id","position")
);

-- CreateTable
CREATE TABLE "route_services" (
    "route_id" UUID NOT NULL,
    "shift_id" UUID NOT NULL,
    "bus_type_id" UUID NOT NULL,
    "trips" INTEGER NOT NULL,
    "buses" INTEGER NOT NULL,

    CONSTRAINT "route_services_pkey" PRIMARY KEY ("route_id","shift_id","bus_type_id")
);

-- CreateIndex
CREATE UNIQUE INDEX "api_keys_hash_key" ON "api_keys"("hash");

-- CreateIndex
CREATE INDEX "api_keys_network_id_idx" ON "api_keys"("network_id");

-- CreateIndex
CREATE INDEX "api_keys_depot_id_idx" ON "api_keys"("depot_id");

-- CreateIndex
CREATE INDEX "audit_entries_network_id_position_idx" ON "audit_entries"("network_id", "position");

-- CreateIndex
CREATE INDEX "audit_entries_network_id_entity_type_entity_code_idx" ON "audit_entries"("network_id", "entity_type", "entity_code");

-- CreateIndex
CREATE INDEX "plan_blocks_plan_id_code_idx" ON "plan_blocks"("plan_id", "code");

-- CreateIndex
CREATE INDEX "plan_assignments_plan_id_schedule_idx" ON "plan_assignments"("plan_id", "schedule");

-- CreateIndex
CREATE INDEX "jobs_network_id_position_idx" ON "jobs"("network_id", "position");

-- CreateIndex
CREATE INDEX "jobs_state_idx" ON "jobs"("state");

-- CreateIndex
CREATE UNIQUE INDEX "jobs_network_id_idempotency_key_key" ON "jobs"("network_id", "idempotency_key");

-- CreateIndex
CREATE UNIQUE INDEX "networks_name_key" ON "networks"("name");

-- CreateIndex
CREATE INDEX "bus_types_network_id_position_idx" ON "bus_types"("network_id", "position");

-- CreateIndex
CREATE UNIQUE INDEX "bus_types_network_id_code_key" ON "bus_types"("network_id", "code");

-- CreateIndex
CREATE INDEX "termini_network_id_position_idx" ON "termini"("network_id", "position");

-- CreateIndex
CREATE UNIQUE INDEX "termini_network_id_code_key" ON "termini"("network_id", "code");

-- CreateIndex
CREATE INDEX "depots_network_id_position_idx" ON "depots"("network_id", "position");

-- CreateIndex
CREATE INDEX "depots_terminus_id_idx" ON "depots"("terminus_id");

-- CreateIndex
CREATE UNIQUE INDEX "depots_network_id_code_key" ON "depots"("network_id", "code");

-- CreateIndex
CREATE INDEX "depot_bus_types_bus_type_id_idx" ON "depot_bus_types"("bus_type_id");

-- CreateIndex
CREATE INDEX "deadheads_network_id_position_idx" ON "deadheads"("network_id", "position");

-- CreateIndex
CREATE INDEX "routes_network_id_position_idx" ON "routes"("network_id", "position");

-- CreateIndex
CREATE INDEX "routes_from_id_idx" ON "routes"("from_id");

-- CreateIndex
CREATE INDEX "routes_to_id_idx" ON "routes"("to_id");

-- CreateIndex
CREATE UNIQUE INDEX "routes_network_id_code_key" ON "routes"("network_id", "code");

-- CreateIndex
CREATE INDEX "route_bus_types_bus_type_id_idx" ON "route_bus_types"("bus_type_id");

-- CreateIndex
CREATE INDEX "shifts_network_id_position_idx" ON "shifts"("network_id", "position");

-- CreateIndex
CREATE UNIQUE INDEX "shifts_network_id_code_key" ON "shifts"("network_id", "code");

-- CreateIndex
CREATE INDEX "demand_network_id_position_idx" ON "demand"("network_id", "position");

-- CreateIndex
CREATE INDEX "demand_shift_id_idx" ON "demand"("shift_id");

-- CreateIndex
CREATE UNIQUE INDEX "demand_route_id_shift_id_key" ON "demand"("route_id", "shift_id");

-- CreateIndex
CREATE INDEX "timetables_network_id_position_idx" ON "timetables"("network_id", "position");

-- CreateIndex
CREATE UNIQUE INDEX "timetables_network_id_code_key" ON "timetables"("network_id", "code");

-- CreateIndex
CREATE INDEX "trips_timetable_id_position_idx" ON "trips"("timetable_id", "position");

-- CreateIndex
CREATE INDEX "trips_network_id_position_idx" ON "trips"("network_id", "position");

-- CreateIndex
CREATE INDEX "trips_from_id_idx" ON "trips"("from_id");

-- CreateIndex
CREATE INDEX "trips_to_id_idx" ON "trips"("to_id");

-- CreateIndex
CREATE INDEX "trips_route_id_idx" ON "trips"("route_id");

-- CreateIndex
CREATE INDEX "trips_depot_id_idx" ON "trips"("depot_id");

-- CreateIndex
CREATE UNIQUE INDEX "trips_timetable_id_code_key" ON "trips"("timetable_id", "code");

-- CreateIndex
CREATE INDEX "trip_bus_types_bus_type_id_idx" ON "trip_bus_types"("bus_type_id");

-- CreateIndex
CREATE INDEX "schedules_network_id_position_idx" ON "schedules"("network_id", "position");

-- CreateIndex
CREATE INDEX "schedules_from_id_idx" ON "schedules"("from_id");

-- CreateIndex
CREATE INDEX "schedules_to_id_idx" ON "schedules"("to_id");

-- CreateIndex
CREATE INDEX "schedules_depot_id_idx" ON "schedules"("depot_id");

-- CreateIndex
CREATE INDEX "schedules_bus_type_id_idx" ON "schedules"("bus_type_id");

-- CreateIndex
CREATE UNIQUE INDEX "schedules_timetable_id_code_key" ON "schedules"("timetable_id", "code");

-- CreateIndex
CREATE INDEX "schedule_trips_schedule_id_sequence_idx" ON "schedule_trips"("schedule_id", "sequence");

-- CreateIndex
CREATE INDEX "layover_rules_network_id_position_idx" ON "layover_rules"("network_id", "position");

-- CreateIndex
CREATE INDEX "layover_rules_terminus_id_idx" ON "layover_rules"("terminus_id");

-- CreateIndex
CREATE INDEX "layover_rules_route_id_idx" ON "layover_rules"("route_id");

-- CreateIndex
CREATE UNIQUE INDEX "layover_rules_network_id_code_key" ON "layover_rules"("network_id", "code");

-- CreateIndex
CREATE INDEX "traffic_periods_network_id_position_idx" ON "traffic_periods"("network_id", "position");

-- CreateIndex
CREATE UNIQUE INDEX "traffic_periods_network_id_code_key" ON "traffic_periods"("network_id", "code");

-- CreateIndex
CREATE INDEX "allocation_rules_network_id_position_idx" ON "allocation_rules"("network_id", "position");

-- CreateIndex
CREATE INDEX "allocation_rules_timetable_id_idx" ON "allocation_rules"("timetable_id");

-- CreateIndex
CREATE INDEX "allocation_rules_depot_id_idx" ON "allocation_rules"("depot_id");

-- CreateIndex
CREATE UNIQUE INDEX "allocation_rules_network_id_code_key" ON "allocation_rules"("network_id", "code");

-- CreateIndex
CREATE UNIQUE INDEX "feeds_network_id_sha256_key" ON "feeds"("network_id", "sha256");

-- CreateIndex
CREATE UNIQUE INDEX "snapshots_network_id_hash_key" ON "snapshots"("network_id", "hash");

-- CreateIndex
CREATE UNIQUE INDEX "plan_series_published_plan_id_key" ON "plan_series"("published_plan_id");

-- CreateIndex
CREATE UNIQUE INDEX "plan_series_network_id_kind_timetable_key" ON "plan_series"("network_id", "kind", "timetable");

-- CreateIndex
CREATE UNIQUE INDEX "plans_job_id_key" ON "plans"("job_id");

-- CreateIndex
CREATE INDEX "plans_network_id_position_idx" ON "plans"("network_id", "position");

-- CreateIndex
CREATE INDEX "plans_network_id_kind_position_idx" ON "plans"("network_id", "kind", "position");

-- CreateIndex
CREATE INDEX "plans_network_id_state_position_idx" ON "plans"("network_id", "state", "position");

-- CreateIndex
CREATE INDEX "plans_snapshot_id_idx" ON "plans"("snapshot_id");

-- CreateIndex
CREATE INDEX "plans_parent_id_idx" ON "plans"("parent_id");

-- CreateIndex
CREATE UNIQUE INDEX "plans_series_id_version_key" ON "plans"("series_id", "version");

-- CreateIndex
CREATE INDEX "publications_network_id_position_idx" ON "publications"("network_id", "position");

-- CreateIndex
CREATE INDEX "publications_series_id_at_idx" ON "publications"("series_id", "at");

-- CreateIndex
CREATE INDEX "publications_plan_id_idx" ON "publications"("plan_id");

-- CreateIndex
CREATE INDEX "route_services_shift_id_idx" ON "route_services"("shift_id");

-- CreateIndex
CREATE INDEX "route_services_bus_type_id_idx" ON "route_services"("bus_type_id");

-- AddForeignKey
ALTER TABLE "api_keys" ADD CONSTRAINT "api_keys_network_id_fkey" FOREIGN KEY ("network_id") REFERENCES "networks"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "api_keys" ADD CONSTRAINT "api_keys_depot_id_fkey" FOREIGN KEY ("depot_id") REFERENCES "depots"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "plan_blocks" ADD CONSTRAINT "plan_blocks_plan_id_fkey" FOREIGN KEY ("plan_id") REFERENCES "plans"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "plan_block_trips" ADD CONSTRAINT "plan_block_trips_plan_id_fkey" FOREIGN KEY ("plan_id") REFERENCES "plans"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "plan_assignments" ADD CONSTRAINT "plan_assignments_plan_id_fkey" FOREIGN KEY ("plan_id") REFERENCES "plans"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "plan_expansion_depots" ADD CONSTRAINT "plan_expansion_depots_plan_id_fkey" FOREIGN KEY ("plan_id") REFERENCES "plans"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "plan_expansion_flows" ADD CONSTRAINT "plan_expansion_flows_plan_id_fkey" FOREIGN KEY ("plan_id") REFERENCES "plans"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "jobs" ADD CONSTRAINT "jobs_network_id_fkey" FOREIGN KEY ("network_id") REFERENCES "networks"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "bus_types" ADD CONSTRAINT "bus_types_network_id_fkey" FOREIGN KEY ("network_id") REFERENCES "networks"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "termini" ADD CONSTRAINT "termini_network_id_fkey" FOREIGN KEY ("network_id") REFERENCES "networks"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "depots" ADD CONSTRAINT "depots_network_id_fkey" FOREIGN KEY ("network_id") REFERENCES "networks"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "depots" ADD CONSTRAINT "depots_terminus_id_fkey" FOREIGN KEY ("terminus_id") REFERENCES "termini"("id") ON DELETE NO ACTION ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "depot_bus_types" ADD CONSTRAINT "depot_bus_types_depot_id_fkey" FOREIGN KEY ("depot_id") REFERENCES "depots"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "depot_bus_types" ADD CONSTRAINT "depot_bus_types_bus_type_id_fkey" FOREIGN KEY ("bus_type_id") REFERENCES "bus_types"("id") ON DELETE NO ACTION ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "deadheads" ADD CONSTRAINT "deadheads_network_id_fkey" FOREIGN KEY ("network_id") REFERENCES "networks"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "deadheads" ADD CONSTRAINT "deadheads_from_terminus_id_fkey" FOREIGN KEY ("from_terminus_id") REFERENCES "termini"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "deadheads" ADD CONSTRAINT "deadheads_from_depot_id_fkey" FOREIGN KEY ("from_depot_id") REFERENCES "depots"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "deadheads" ADD CONSTRAINT "deadheads_to_terminus_id_fkey" FOREIGN KEY ("to_terminus_id") REFERENCES "termini"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "deadheads" ADD CONSTRAINT "deadheads_to_depot_id_fkey" FOREIGN KEY ("to_depot_id") REFERENCES "depots"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "routes" ADD CONSTRAINT "routes_network_id_fkey" FOREIGN KEY ("network_id") REFERENCES "networks"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "routes" ADD CONSTRAINT "routes_from_id_fkey" FOREIGN KEY ("from_id") REFERENCES "termini"("id") ON DELETE NO ACTION ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "routes" ADD CONSTRAINT "routes_to_id_fkey" FOREIGN KEY ("to_id") REFERENCES "termini"("id") ON DELETE NO ACTION ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "route_bus_types" ADD CONSTRAINT "route_bus_types_route_id_fkey" FOREIGN KEY ("route_id") REFERENCES "routes"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "route_bus_types" ADD CONSTRAINT "route_bus_types_bus_type_id_fkey" FOREIGN KEY ("bus_type_id") REFERENCES "bus_types"("id") ON DELETE NO ACTION ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "shifts" ADD CONSTRAINT "shifts_network_id_fkey" FOREIGN KEY ("network_id") REFERENCES "networks"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "demand" ADD CONSTRAINT "demand_network_id_fkey" FOREIGN KEY ("network_id") REFERENCES "networks"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "demand" ADD CONSTRAINT "demand_route_id_fkey" FOREIGN KEY ("route_id") REFERENCES "routes"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "demand" ADD CONSTRAINT "demand_shift_id_fkey" FOREIGN KEY ("shift_id") REFERENCES "shifts"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "timetables" ADD CONSTRAINT "timetables_network_id_fkey" FOREIGN KEY ("network_id") REFERENCES "networks"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "trips" ADD CONSTRAINT "trips_network_id_fkey" FOREIGN KEY ("network_id") REFERENCES "networks"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "trips" ADD CONSTRAINT "trips_timetable_id_fkey" FOREIGN KEY ("timetable_id") REFERENCES "timetables"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "trips" ADD CONSTRAINT "trips_from_id_fkey" FOREIGN KEY ("from_id") REFERENCES "termini"("id") ON DELETE NO ACTION ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "trips" ADD CONSTRAINT "trips_to_id_fkey" FOREIGN KEY ("to_id") REFERENCES "termini"("id") ON DELETE NO ACTION ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "trips" ADD CONSTRAINT "trips_route_id_fkey" FOREIGN KEY ("route_id") REFERENCES "routes"("id") ON DELETE NO ACTION ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "trips" ADD CONSTRAINT "trips_depot_id_fkey" FOREIGN KEY ("depot_id") REFERENCES "depots"("id") ON DELETE NO ACTION ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "trip_bus_types" ADD CONSTRAINT "trip_bus_types_trip_id_fkey" FOREIGN KEY ("trip_id") REFERENCES "trips"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "trip_bus_types" ADD CONSTRAINT "trip_bus_types_bus_type_id_fkey" FOREIGN KEY ("bus_type_id") REFERENCES "bus_types"("id") ON DELETE NO ACTION ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "schedules" ADD CONSTRAINT "schedules_network_id_fkey" FOREIGN KEY ("network_id") REFERENCES "networks"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "schedules" ADD CONSTRAINT "schedules_timetable_id_fkey" FOREIGN KEY ("timetable_id") REFERENCES "timetables"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "schedules" ADD CONSTRAINT "schedules_from_id_fkey" FOREIGN KEY ("from_id") REFERENCES "termini"("id") ON DELETE NO ACTION ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "schedules" ADD CONSTRAINT "schedules_to_id_fkey" FOREIGN KEY ("to_id") REFERENCES "termini"("id") ON DELETE NO ACTION ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "schedules" ADD CONSTRAINT "schedules_depot_id_fkey" FOREIGN KEY ("depot_id") REFERENCES "depots"("id") ON DELETE NO ACTION ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "schedules" ADD CONSTRAINT "schedules_bus_type_id_fkey" FOREIGN KEY ("bus_type_id") REFERENCES "bus_types"("id") ON DELETE NO ACTION ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "schedule_trips" ADD CONSTRAINT "schedule_trips_trip_id_fkey" FOREIGN KEY ("trip_id") REFERENCES "trips"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "schedule_trips" ADD CONSTRAINT "schedule_trips_schedule_id_fkey" FOREIGN KEY ("schedule_id") REFERENCES "schedules"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "layover_rules" ADD CONSTRAINT "layover_rules_network_id_fkey" FOREIGN KEY ("network_id") REFERENCES "networks"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "layover_rules" ADD CONSTRAINT "layover_rules_terminus_id_fkey" FOREIGN KEY ("terminus_id") REFERENCES "termini"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "layover_rules" ADD CONSTRAINT "layover_rules_route_id_fkey" FOREIGN KEY ("route_id") REFERENCES "routes"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "traffic_periods" ADD CONSTRAINT "traffic_periods_network_id_fkey" FOREIGN KEY ("network_id") REFERENCES "networks"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "allocation_rules" ADD CONSTRAINT "allocation_rules_network_id_fkey" FOREIGN KEY ("network_id") REFERENCES "networks"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "allocation_rules" ADD CONSTRAINT "allocation_rules_timetable_id_fkey" FOREIGN KEY ("timetable_id") REFERENCES "timetables"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "allocation_rules" ADD CONSTRAINT "allocation_rules_depot_id_fkey" FOREIGN KEY ("depot_id") REFERENCES "depots"("id") ON DELETE NO ACTION ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "feeds" ADD CONSTRAINT "feeds_network_id_fkey" FOREIGN KEY ("network_id") REFERENCES "networks"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "feed_chunks" ADD CONSTRAINT "feed_chunks_feed_id_fkey" FOREIGN KEY ("feed_id") REFERENCES "feeds"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "snapshots" ADD CONSTRAINT "snapshots_network_id_fkey" FOREIGN KEY ("network_id") REFERENCES "networks"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "plan_series" ADD CONSTRAINT "plan_series_network_id_fkey" FOREIGN KEY ("network_id") REFERENCES "networks"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "plan_series" ADD CONSTRAINT "plan_series_published_plan_id_fkey" FOREIGN KEY ("published_plan_id") REFERENCES "plans"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "plans" ADD CONSTRAINT "plans_network_id_fkey" FOREIGN KEY ("network_id") REFERENCES "networks"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "plans" ADD CONSTRAINT "plans_series_id_fkey" FOREIGN KEY ("series_id") REFERENCES "plan_series"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "plans" ADD CONSTRAINT "plans_snapshot_id_fkey" FOREIGN KEY ("snapshot_id") REFERENCES "snapshots"("id") ON DELETE NO ACTION ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "plans" ADD CONSTRAINT "plans_parent_id_fkey" FOREIGN KEY ("parent_id") REFERENCES "plans"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "plans" ADD CONSTRAINT "plans_job_id_fkey" FOREIGN KEY ("job_id") REFERENCES "jobs"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "publications" ADD CONSTRAINT "publications_network_id_fkey" FOREIGN KEY ("network_id") REFERENCES "networks"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "publications" ADD CONSTRAINT "publications_series_id_fkey" FOREIGN KEY ("series_id") REFERENCES "plan_series"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "publications" ADD CONSTRAINT "publications_plan_id_fkey" FOREIGN KEY ("plan_id") REFERENCES "plans"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "plan_services" ADD CONSTRAINT "plan_services_plan_id_fkey" FOREIGN KEY ("plan_id") REFERENCES "plans"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "route_services" ADD CONSTRAINT "route_services_route_id_fkey" FOREIGN KEY ("route_id") REFERENCES "routes"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "route_services" ADD CONSTRAINT "route_services_shift_id_fkey" FOREIGN KEY ("shift_id") REFERENCES "shifts"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "route_services" ADD CONSTRAINT "route_services_bus_type_id_fkey" FOREIGN KEY ("bus_type_id") REFERENCES "bus_types"("id") ON DELETE CASCADE ON UPDATE CASCADE;
