import * as OtelMetrics from "@effect/opentelemetry/Metrics"
import * as Resource from "@effect/opentelemetry/Resource"
import * as OtelTracer from "@effect/opentelemetry/Tracer"
import { expect, it } from "@effect/vitest"
import {
  AggregationTemporality,
  InMemoryMetricExporter,
  PeriodicExportingMetricReader,
} from "@opentelemetry/sdk-metrics"
import { BasicTracerProvider, InMemorySpanExporter, SimpleSpanProcessor } from "@opentelemetry/sdk-trace-base"
import * as Effect from "effect/Effect"
import * as HashMap from "effect/HashMap"
import * as Layer from "effect/Layer"
import * as Logger from "effect/Logger"
import { Task } from "gantry/core"
import { job, machine, play, playOn } from "../harness.js"

const resource = Resource.layer({ serviceName: "test" })

it.effect("exports a run's span, with those of its tasks, cache work and teardowns below it", () =>
  Effect.gen(function* () {
    const exporter = new InMemorySpanExporter()
    const provider = new BasicTracerProvider({ spanProcessors: [new SimpleSpanProcessor(exporter)] })
    const tracer = Layer.provide(OtelTracer.layer, [resource, Layer.succeed(OtelTracer.OtelTracerProvider, provider)])
    const build = job("build", { run: "sleep 5", cache: {}, teardown: Effect.withSpan(Effect.void, "own") })
    yield* play([job("all", { run: Task.subtasks([job("bad", "fail 1")]) }, build)]).pipe(
      Effect.withSpan("app"),
      Effect.provide(tracer),
    )
    const spans = exporter.getFinishedSpans()
    const nameOf = (id) => spans.find((span) => span.spanContext().spanId === id)?.name
    const lines = spans.map(
      ({ name, parentSpanContext, status }) =>
        `${nameOf(parentSpanContext?.spanId)} > ${name}${status.code === 2 ? " failed" : ""}`,
    )
    expect(lines).toEqual([
      "build > gantry.cache.lookup",
      "build > gantry.cache.store",
      "gantry.run > build",
      "all > all:bad failed",
      "gantry.run > all failed",
      "gantry.teardown > own",
      "gantry.run > gantry.teardown",
      "app > gantry.run failed",
      "undefined > app",
    ])
    expect(spans[2]).toMatchObject({ attributes: { task: "build", mode: "dev", cached: false }, duration: [0, 5e6] })
  }),
)

it.scoped("exports Metrics for results, hits and durations", () =>
  Effect.gen(function* () {
    const exporter = new InMemoryMetricExporter(AggregationTemporality.CUMULATIVE)
    const reader = new PeriodicExportingMetricReader({ exporter })
    yield* Layer.build(
      Layer.provide(
        OtelMetrics.layer(() => reader),
        resource,
      ),
    )
    const build = job("build", { run: "sleep 5", cache: {} })
    const runs = Effect.zipRight(playOn([build]), playOn([job("test", "fail 7", build)]))
    yield* runs.pipe(Effect.tagMetrics("test", "telemetry"), Effect.provide(machine()))
    yield* Effect.promise(() => reader.forceFlush())
    const lines = exporter
      .getMetrics()[0]
      .scopeMetrics[0].metrics.flatMap(({ descriptor, dataPoints }) =>
        dataPoints
          .filter(({ attributes }) => attributes.test === "telemetry" && descriptor.name.startsWith("gantry"))
          .map(
            ({ attributes, value }) =>
              `${descriptor.name} ${attributes.status ?? attributes.result} ${value.sum ?? value}`,
          ),
      )
    expect(lines.sort()).toEqual([
      "gantry_cache_lookups hit 1",
      "gantry_cache_lookups miss 1",
      "gantry_run_duration_ms failed 7",
      "gantry_run_duration_ms success 5",
      "gantry_runs failed 1",
      "gantry_runs success 1",
      "gantry_task_duration_ms completed 5",
      "gantry_task_duration_ms failed 7",
      "gantry_tasks cached 1",
      "gantry_tasks completed 1",
      "gantry_tasks failed 1",
    ])
  }),
)

it.effect("gives warnings to the application's Logger when asked to", () =>
  Effect.gen(function* () {
    const logged = []
    const logger = Logger.make(({ logLevel, message, annotations }) =>
      logged.push([logLevel.label, ...message, HashMap.unsafeGet(annotations, "task")]),
    )
    const run = play([job("a", { run: "sleep 1", envFile: ".env" })], { warnings: "logger" })
    const { output } = yield* Effect.provide(run, Logger.replace(Logger.defaultLogger, logger))
    expect([output(), ...logged]).toEqual(["", ["WARN", "The envFile /project/.env does not exist.", "a"]])
  }),
)
