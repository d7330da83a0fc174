import type { Projects } from "./projects.ts";

export async function createFromTemplate(
  projects: Projects,
  template: string,
  name: string,
  id?: string,
): Promise<void> {
  const { templateFiles } = await import("../../runtime/project/templates.ts");
  await projects.create({ name, isTrusted: true, contents: templateFiles(template) }, id);
}
