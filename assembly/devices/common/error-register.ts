/** The bits of 1001h that CiA 301 defines. */
export enum ErrorRegister {
  Generic = 0x01,
  Current = 0x02,
  Voltage = 0x04,
  Temperature = 0x08,
  Communication = 0x10,
  Profile = 0x20,
}

/** The bit that the first digits of a CiA 301 error code call for, or 0. */
export function kindOfError(code: u32): u32 {
  if (code >> 12 == 2) return ErrorRegister.Current;
  if (code >> 12 == 3 || code >> 8 == 0x51) return ErrorRegister.Voltage;
  if (code >> 12 == 4) return ErrorRegister.Temperature;
  return code >> 8 == 0x81 ? ErrorRegister.Communication : 0;
}
