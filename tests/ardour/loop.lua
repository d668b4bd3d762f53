ardour { ["type"] = "dsp", name = "Loop", license = "MIT", author = "The Aliascope authors",
  description = "Plays or records a stereo loop in shared memory, in step with the engine's clock" }

local period = 4800

function dsp_ioconfig() return { { audio_in = 2, audio_out = 2 } } end

function dsp_params()
  return { { ["type"] = "input", name = "Record", min = 0, max = 1, default = 0, toggled = true } }
end

function dsp_init()
  self:shmem():allocate(2 * period)
  self:shmem():clear()
end

function dsp_run(ins, outs, count)
  local loop, now = self:shmem():to_float(0):array(), Session:engine():processed_samples()
  local records = CtrlPorts:array()[1] > 0
  for channel = 1, 2 do
    local input, output = ins[channel]:array(), outs[channel]:array()
    for i = 1, count do
      local place = (now + i - 1) % period * 2 + channel
      if records then loop[place] = input[i] else output[i] = loop[place] end
    end
  end
end
