-- Run by scripts/ardour. A bus plays a loop through the plugin and records it, to compare with `render`.
local home, period, periods = os.getenv("HOME"), 4800, 12
local format = os.getenv("FORMAT")
local api = ARDOUR.LuaAPI

local input = {}
for i = 0, period - 1 do
  input[2 * i + 1] = 0.5 * math.sin(2 * math.pi * 251 * i / period)
  input[2 * i + 2] = math.random() - 0.5
end

local function write_input(rate)
  local parts = {}
  for i, x in ipairs(input) do parts[i] = string.pack("<f", x) end
  local data = table.concat(parts):rep(periods)
  local file = assert(io.open(home .. "/in.wav", "wb"))
  file:write("RIFF", string.pack("<I4", 36 + #data), "WAVEfmt ",
    string.pack("<I4I2I2I4I4I2I2", 16, 3, 2, rate, rate * 8, 8, 32), "data", string.pack("<s4", data))
  file:close()
end

-- The period before the last: the DC blocker has settled, and the end of the file is out of the filters' reach.
local function render(options)
  os.remove(home .. "/out.wav")
  assert(os.execute('"$ALIASCOPE" render "$HOME/in.wav" "$HOME/out.wav" ' .. options))
  local file = assert(io.open(home .. "/out.wav", "rb"))
  local bytes = file:read("a")
  file:close()
  local first, samples = bytes:find("data", 1, true) + 8 + (periods - 2) * period * 8, {}
  for i = 1, 2 * period do samples[i] = string.unpack("<f", bytes, first + 4 * (i - 1)) end
  return samples
end

local function processor(index) return Session:route_by_name("Test"):nth_plugin(index) end
local function loop(index) return processor(index):to_insert():plugin(0):to_luaproc():shmem():to_float(0):array() end

local function parameter(label)
  local plugin = processor(1):to_insert():plugin(0)
  for index = 0, plugin:parameter_count() - 1 do
    local port, exists = plugin:nth_parameter(index, false)
    if exists[2] and plugin:parameter_label(port) == label then return index end
  end
  error("no parameter " .. label)
end

local function set(values)
  for label, value in pairs(values) do assert(api.set_processor_param(processor(1), parameter(label), value)) end
end

local function difference(expected, delay)
  local heard, worst = loop(2), 0
  for i, x in ipairs(expected) do
    worst = math.max(worst, math.abs(heard[(i - 1 + 2 * delay) % (2 * period) + 1] - x))
  end
  return worst
end

-- `render` takes the latency out unless it is told not to, so the second comparison checks the reported one.
local function check(what, options, reactivate)
  local played = loop(0)
  for i, x in ipairs(input) do played[i] = x end
  write_input(Session:nominal_sample_rate())
  local kept, aligned = render(options .. " --keep-latency"), render(options)
  local sound, shifted, latency
  for _ = 1, 40 do
    sleep(0.25)
    latency = processor(1):to_insert():signal_latency()
    sound, shifted = difference(kept, 0), difference(aligned, latency)
    if sound < 1e-5 and reactivate then
      processor(1):deactivate()
      sleep(0.5) -- it takes effect in the next cycle
      processor(1):activate()
      reactivate = false
    elseif sound < 1e-5 and shifted < 1e-5 then
      return print(("check: %s, %s: within %.1e of render, latency %d"):format(format, what, sound, latency))
    end
  end
  error(("%s: differs by %g, and by %g after a latency of %d"):format(what, sound, shifted, latency))
end

AudioEngine:set_backend("None (Dummy)", "", "")
assert(create_session(home .. "/" .. format, "session", 48000))
local bus = Session:new_audio_route(2, 2, nil, 1, "Test", ARDOUR.PresentationInfo.Flag.AudioBus,
  ARDOUR.PresentationInfo.max_order):front()
for index, added in ipairs { api.new_luaproc(Session, "Loop"),
  api.new_plugin(Session, "Aliascope", ARDOUR.PluginType[format], ""), api.new_luaproc(Session, "Loop") } do
  assert(not added:isnil(), "Ardour did not find plugin " .. index)
  assert(bus:add_processor_by_index(added, index - 1, nil, true) == 0)
end
api.set_processor_param(processor(2), 0, 1)

check("defaults", "")
set { Oversample = 1 }
-- Ardour hears of a VST3 plugin's new latency only while it shows a window of its own, or on activating it.
check("2x", "--oversample 2", format == "VST3")
set { Curve = 1, Drive = 12.5, Bias = 0.25, Method = 3, Oversample = 3, Flatten = 1, Mix = 0.75, Gain = -6 }
local changed = "--shape hard --drive 12.5 --bias 0.25 --method adaa2-tri --oversample 8 --flatten --mix 0.75 --gain -6"
check("8x and other changes", changed, format == "VST3")

Session:save_state("", false, false, false, false, false)
bus = nil
collectgarbage()
close_session()
assert(load_session(home .. "/" .. format, "session"))
check("saved and loaded again", changed)
collectgarbage()
close_session()
print("passed")
