export { QueueClient } from "./client.ts";
export { queueExecutor, queueTasks } from "./executor.ts";
export { serve } from "./server.ts";
export { ThreadSlot } from "./slot.ts";
