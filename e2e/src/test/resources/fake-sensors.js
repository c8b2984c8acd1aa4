// Chromium's emulator connects, discovers and writes, but cannot notify. This adds notifications
// to its real characteristics, and the firmware of a Polar H10 behind them.
(() => {
  if (!window.BluetoothRemoteGATTCharacteristic) return;
  const { prototype } = BluetoothRemoteGATTCharacteristic;
  const { startNotifications, writeValueWithResponse } = prototype;
  const subscribed = new Map();
  const H10_SETTINGS = "f0010200000004190032006400c800010110000203020004000800";
  let streaming = false;
  let writing = false;

  function notify(uuidStart, bytes) {
    const characteristic = subscribed.get(uuidStart);
    if (!characteristic?.service.device.gatt.connected) return;
    const value = new DataView(bytes.buffer);
    Object.defineProperty(characteristic, "value", { value, configurable: true });
    characteristic.dispatchEvent(new Event("characteristicvaluechanged"));
  }

  prototype.startNotifications = async function () {
    if (window.fakeSensors.refusal === "service" && this.uuid.startsWith("fb005c8"))
      throw new DOMException("GATT operation failed", "NotSupportedError");
    await startNotifications.call(this);
    subscribed.set(this.uuid.slice(0, 8), this);
    if (this.uuid.startsWith("fb005c82")) streaming = false;
    return this;
  };

  prototype.writeValueWithResponse = async function (bytes) {
    const command = new Uint8Array(bytes).toHex();
    window.fakeSensors.commands.push(writing ? "overlapping" : command);
    writing = true;
    await writeValueWithResponse.call(this, bytes).finally(() => {
      writing = false;
    });
    const charging = window.fakeSensors.refusal === "charger";
    if (charging && command.startsWith("0202"))
      return notify("fb005c81", Uint8Array.fromHex("f002020d"));
    streaming = command.startsWith("0202");
    if (command === "0102") notify("fb005c81", Uint8Array.fromHex(H10_SETTINGS));
    if (streaming) notify("fb005c81", Uint8Array.fromHex("f00202000001"));
  };

  window.fakeSensors = {
    commands: [],
    /** How the strap's motion service fails: "service", "charger" or not at all. */
    refusal: "",
    /** For each second of the night, the strap's frame, the oximeter's and any heart rate's, in base 64. */
    frames: [],
    isLive: (uuidStart) => subscribed.get(uuidStart)?.service.device.gatt.connected ?? false,
    isStreaming: () => streaming,
    forget() {
      subscribed.clear();
      streaming = false;
    },
    emit(second) {
      const [strap, oximeter, heart] = this.frames[second].split(" ");
      if (streaming) notify("fb005c82", Uint8Array.fromBase64(strap));
      if (heart) notify("00002a37", Uint8Array.fromBase64(heart));
      notify("00002a5f", Uint8Array.fromBase64(oximeter));
    },
  };
})();
