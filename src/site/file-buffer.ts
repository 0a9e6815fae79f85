/** Longer runs of text cost less for each call, and shorter ones die young. */
const PENDING_LENGTH = 4096;

/** Gathers UTF-8 in one buffer that it uses again for each file. */
export class FileBuffer {
  private bytes = Buffer.allocUnsafeSlow(2 ** 21);
  private length = 0;
  private pending = '';

  write(text: string): void {
    if ((this.pending += text).length > PENDING_LENGTH) this.encode();
  }

  /** What was written, valid until the next write. */
  take(): Buffer {
    this.encode();
    const taken = this.bytes.subarray(0, this.length);
    this.length = 0;
    return taken;
  }

  private encode(): void {
    const needed = this.length + this.pending.length * 3;
    if (needed > this.bytes.length) {
      const larger = Buffer.allocUnsafeSlow(needed * 2);
      this.bytes.copy(larger, 0, 0, this.length);
      this.bytes = larger;
    }
    this.length += this.bytes.write(this.pending, this.length);
    this.pending = '';
  }
}
