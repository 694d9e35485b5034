export { QueueClient } from "./client.ts";
export { queueExecutor } from "./executor.ts";
export { serve } from "./intake.ts";
export { ThreadSlot } from "./slot.ts";
export { queueTasks } from "./tasks.ts";
