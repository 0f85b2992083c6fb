// With CPU=1, time that other processes take does not count. That suits tuning on a busy machine.
const cpuTime = ({ user, system } = process.cpuUsage()) => (user + system) / 1000;
export const now = process.env.CPU ? cpuTime : () => performance.now();

export function time(work) {
  const start = now();
  work();
  return now() - start;
}
