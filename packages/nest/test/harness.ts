import { Module, type ModuleMetadata } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';

const running: { close(): Promise<void> }[] = [];

afterEach(() => Promise.all(running.splice(0).map((app) => app.close())));

/** A module class with this metadata. */
export function moduleOf(metadata: ModuleMetadata) {
  @Module(metadata)
  class SomeModule {}
  return SomeModule;
}

/** Starts a real application, which is closed after the test. */
export async function start(metadata: ModuleMetadata, logger: any = false) {
  const app = await NestFactory.createApplicationContext(moduleOf(metadata), { abortOnError: false, logger });
  running.push(app);
  return app;
}

/** A provider named `got` whose value is the list of what these tokens give. */
export function asking(...inject: any[]) {
  return { provide: 'got', inject, useFactory: (...values: unknown[]) => values };
}

/** The code and path of each issue that a start fails with. */
export async function issuesOf(starting: Promise<unknown>) {
  const error = await starting.then(
    () => Promise.reject(new Error('It started')),
    (thrown) => thrown,
  );
  if (!error.issues) throw error;
  return error.issues.map(({ code, path }: any) => `${code} ${path}`).sort();
}
