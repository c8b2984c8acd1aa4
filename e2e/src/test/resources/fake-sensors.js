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
    streaming = command.startsWith("0202");
    if (command === "0102") notify("fb005c81", Uint8Array.fromHex(H10_SETTINGS));
    if (streaming) notify("fb005c81", Uint8Array.fromHex("f00202000001"));
  };

  window.fakeSensors = {
    commands: [],
    /** For each second of the night, the strap's frame and the oximeter's, in base 64. */
    frames: [],
    isLive: (uuidStart) => subscribed.get(uuidStart)?.service.device.gatt.connected ?? false,
    isStreaming: () => streaming,
    forget() {
      subscribed.clear();
      streaming = false;
    },
    emit(second) {
      const [strap, oximeter] = this.frames[second].split(" ");
      if (streaming) notify("fb005c82", Uint8Array.fromBase64(strap));
      notify("00002a5f", Uint8Array.fromBase64(oximeter));
    },
  };
})();
