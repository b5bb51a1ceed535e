-- Just enough of Wireshark to run the dissector under a bare Lua: lua THIS DISSECTOR CAPTURE.hex
-- A tshark is built with one Lua only, so this is how both versions get tested.
local anything = setmetatable({}, { __index = function(self) return self end, __call = function(self) return self end })
base, expert, ProtoExpert, DissectorTable = anything, anything, anything, anything
ProtoField = setmetatable({}, { __index = function() return function(filter) return filter end end })
Pref = { enum = function() return 0 end }
Int64 = { new = function(value) return value end, fromhex = function(hex) return tonumber(hex:sub(-7), 16) end }

local current, dissector = {}, nil
Field = { new = function(name) return function() return current[name] and { value = current[name] } end end }
function Proto() return { prefs = {} } end
function register_postdissector(proto) dissector = proto end

local function buffer(bytes)
  local function number(text)
    local value = 0
    for index = 1, #text do value = value * 256 + text:byte(index) end
    return value
  end
  local range = {}
  function range.len() return #bytes end
  function range.raw() return bytes end
  function range.tvb() return range end
  function range.bytes() return range end
  function range.tohex() return (bytes:gsub(".", function(byte) return ("%02X"):format(byte:byte()) end)) end
  function range.uint() return number(bytes) end
  function range.le_uint() return number(bytes:reverse()) end
  function range.int() return number(bytes) - (bytes:byte() >= 128 and number("\1" .. ("\0"):rep(#bytes)) or 0) end
  function range.int64() return number(bytes:sub(-3)) end
  return setmetatable(range, { __call = function(_, at, size)
    at = at or 0
    assert(at + (size or 0) <= #bytes, "out of bounds")
    return buffer(bytes:sub(at + 1, size and at + size or -1))
  end })
end

local tree = {}
function tree.add(_, field, _, value)
  if type(field) == "string" then print(field .. "=" .. (type(value) == "table" and "" or tostring(value))) end
  return tree
end
function tree.add_proto_expert_info(_, _, text) print("expert " .. tostring(text)) end
function tree.append_text() return tree end
function tree.set_generated() return tree end

dofile(arg[1])
dissector.init()
local number = 0
for line in io.lines(arg[2]) do
  local side, hex = line:match("^(%a+) (%x+)$")
  if side then
    number, current["rtacser.eventtype"] = number + 1, side == "host" and 1 or 2
    local pinfo = { number = number, private = {}, cols = {} }
    dissector.dissector(buffer((hex:gsub("..", function(pair) return string.char(tonumber(pair, 16)) end))), pinfo, tree)
    print(pinfo.cols.info)
  else
    current["frame.interface_description"] = line:sub(3)
  end
end
