/** A small orchestra to build on, which answers these instrument numbers. */
export const starterOrchestra = (numbers: readonly number[]): string => `\
sr = 48000
ksmps = 32
nchnls = 2

instr ${numbers.join(', ')}
  ; p4 octave, p5 decibels, p7 x
  ihz = cpsoct(p4)
  iamp = ampdb(p5)
  aenv madsr 0.01, 0.3, 0.5, 0.2
  asaw vco2 iamp, ihz
  asig butterlp asaw * aenv, ihz * 4
  al, ar pan2 asig, (p7 + 1) / 2
  outs al, ar
endin`;
