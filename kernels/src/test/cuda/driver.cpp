// A stand-in for NVIDIA's libcuda.so.1, for tests. It has only the functions that Strutwork calls,
// runs gwo.cu as compiled for the host, and holds its caller to the driver's documented rules.
//
// Queued work is put off until its stream is synchronised, which is the latest that a driver may
// run it. Device memory starts as NaNs, and its addresses cannot be read by the host.
//
// cuInit reads `standin.conf` beside the library, in which each line is one of:
//   devices N | capability N... (86 is 8.6) | memory BYTES | version N (12060) | ptx N (85 is 8.5)
//   fail FUNCTION N CODE   the Nth call of that function returns the code
//   fault N CODE           the Nth launch fails as it runs, which ruins the context
//   corrupt N              the Nth launch changes one bit of its last result
// `standin.log` gets a line for each launch, allocation, first retain and last release, and one
// that starts with VIOLATION for each broken rule.
#include <dlfcn.h>

#include <algorithm>
#include <fstream>
#include <map>
#include <mutex>
#include <set>
#include <sstream>
#include <string>
#include <vector>

#include "warps.h"
// The same source that nvcc compiles.
#include "../../main/cuda/gwo.cu"

namespace {

enum Result {
  SUCCESS = 0,
  INVALID_VALUE = 1,
  OUT_OF_MEMORY = 2,
  NOT_INITIALIZED = 3,
  NO_DEVICE = 100,
  INVALID_DEVICE = 101,
  INVALID_CONTEXT = 201,
  NO_BINARY_FOR_GPU = 209,
  INVALID_PTX = 218,
  UNSUPPORTED_PTX_VERSION = 222,
  INVALID_HANDLE = 400,
  NOT_FOUND = 500,
  ILLEGAL_ADDRESS = 700,
  ILLEGAL_INSTRUCTION = 715,
};

using Address = unsigned long long;
using Entry = void (*)(Weights, const float*, const int*, int, float*, int*);
using Stream = std::vector<std::function<int()>>;

// Device addresses have this bit set, which makes them invalid on the host.
constexpr Address ON_DEVICE = 1ull << 62;

// Marked bytes on either side of an allocation, which no kernel may change.
constexpr size_t FENCE = 1 << 16;
constexpr char UNWRITTEN = '\xff';

struct Allocation {
  size_t size;
  std::vector<char> bytes;
};

struct State {
  bool initialised = false;
  int devices = 1;
  std::vector<int> capabilities{86};
  size_t memory = size_t{1} << 30;
  int version = 12060;
  int ptx = 85;
  std::map<std::pair<std::string, int>, int> failures;
  std::map<int, int> faults;
  int corrupt = 0;

  std::map<std::string, int> calls;
  int device = 0;
  int retained = 0;
  int ruin = SUCCESS;
  size_t used = 0;
  std::map<Address, Allocation> onDevice;
  std::map<Address, Allocation> pinned;
  std::set<Stream*> streams;
  std::set<std::string*> modules;
  std::vector<std::function<void()>> pendingCopies;
};

std::recursive_mutex mutex;
State state;
thread_local std::vector<void*> contexts;

std::string beside(const char* name) {
  Dl_info info;
  dladdr(&state, &info);
  std::string path = info.dli_fname;
  return path.substr(0, path.rfind('/') + 1) + name;
}

void note(const std::string& line) {
  std::lock_guard lock(mutex);
  std::ofstream(beside("standin.log"), std::ios::app) << line << '\n';
}

int violation(const std::string& function, const char* rule, int result) {
  note("VIOLATION " + function + ": " + rule);
  return result;
}

int admit(const std::string& function, bool needsContext) {
  if (!state.initialised) return violation(function, "called before cuInit", NOT_INITIALIZED);
  if (needsContext && (contexts.empty() || state.retained == 0)) {
    return violation(function, "no context is current on this thread", INVALID_CONTEXT);
  }
  auto failure = state.failures.find({function, ++state.calls[function]});
  if (failure != state.failures.end()) return failure->second;
  return needsContext ? state.ruin : SUCCESS;
}

#define ENTER(function, needsContext)                         \
  std::unique_lock lock(mutex);                               \
  [[maybe_unused]] const char* self = function;               \
  if (int refused = admit(function, needsContext)) return refused

#define REQUIRE(condition, rule, result) \
  if (!(condition)) return violation(self, rule, result)

void configure() {
  std::ifstream file(beside("standin.conf"));
  for (std::string line; std::getline(file, line);) {
    std::istringstream words(line);
    std::string name, function;
    int n = 0;
    words >> name;
    if (name == "devices") words >> state.devices;
    else if (name == "memory") words >> state.memory;
    else if (name == "version") words >> state.version;
    else if (name == "ptx") words >> state.ptx;
    else if (name == "corrupt") words >> state.corrupt;
    else if (name == "fault" && words >> n) words >> state.faults[n];
    else if (name == "fail" && words >> function >> n) words >> state.failures[{function, n}];
    else if (name == "capability") for (state.capabilities = {}; words >> n;) state.capabilities.push_back(n);
    else if (!name.empty()) violation("standin.conf", line.c_str(), 0);
  }
}

Address allocate(std::map<Address, Allocation>& all, size_t size, Address mark) {
  std::vector<char> bytes(size + 2 * FENCE + 256, UNWRITTEN);
  Address start = ((reinterpret_cast<Address>(bytes.data()) + FENCE + 255) & ~255ull) | mark;
  all[start] = {size, std::move(bytes)};
  return start;
}

template <class T = char>
T* onHost(Address address) {
  return reinterpret_cast<T*>(address & ~ON_DEVICE);
}

// The allocation that holds a whole range, or null.
const std::pair<const Address, Allocation>* holder(const std::map<Address, Allocation>& all,
                                                   Address start, size_t size) {
  auto found = all.upper_bound(start);
  if (found == all.begin()) return nullptr;
  --found;
  return start + size <= found->first + found->second.size ? &*found : nullptr;
}

bool fenced(Address inside) {
  std::lock_guard lock(mutex);
  auto* found = holder(state.onDevice, inside, 0);
  auto clean = [](const char* from) { return std::count(from, from + FENCE, UNWRITTEN) == FENCE; };
  return clean(onHost(found->first) - FENCE) && clean(onHost(found->first) + found->second.size);
}

bool isQuiet() {
  return std::all_of(state.streams.begin(), state.streams.end(), [](auto* s) { return s->empty(); });
}

int numberAfter(const std::string& text, const std::string& label) {
  size_t at = text.find(label);
  return at == std::string::npos ? -1 : std::atoi(&text[at + label.size()]);
}

int copyLater(const char* self, Stream* stream, Address device, const void* host, size_t size,
              bool toDevice) {
  REQUIRE(state.streams.count(stream), "not a stream", INVALID_HANDLE);
  REQUIRE(holder(state.onDevice, device, size), "outside any device allocation", INVALID_VALUE);
  REQUIRE(holder(state.pinned, reinterpret_cast<Address>(host), size),
          "the host memory is not page-locked, so the copy cannot overlap", INVALID_VALUE);
  stream->push_back([=] {
    if (toDevice) std::memcpy(onHost(device), host, size);
    else std::memcpy(const_cast<void*>(host), onHost(device), size);
    return SUCCESS;
  });
  return SUCCESS;
}

}  // namespace

extern "C" {

// With no context alive it starts afresh, so that one process can run many tests.
int cuInit(unsigned flags) {
  std::unique_lock lock(mutex);
  const char* self = "cuInit";
  REQUIRE(flags == 0, "flags must be 0", INVALID_VALUE);
  if (state.retained == 0) {
    state = State();
    configure();
  }
  state.initialised = state.devices > 0;
  return state.initialised ? admit(self, false) : NO_DEVICE;
}

int cuDriverGetVersion(int* version) {
  ENTER("cuDriverGetVersion", false);
  *version = state.version;
  return SUCCESS;
}

int cuDeviceGetCount(int* count) {
  ENTER("cuDeviceGetCount", false);
  *count = state.devices;
  return SUCCESS;
}

int cuDeviceGet(int* device, int ordinal) {
  ENTER("cuDeviceGet", false);
  REQUIRE(ordinal >= 0 && ordinal < state.devices, "no such device", INVALID_DEVICE);
  *device = ordinal;
  return SUCCESS;
}

int cuDeviceGetName(char* name, int length, int device) {
  ENTER("cuDeviceGetName", false);
  std::snprintf(name, length, "Stand-in %d", device);
  return SUCCESS;
}

int cuDeviceGetAttribute(int* value, int attribute, int device) {
  ENTER("cuDeviceGetAttribute", false);
  REQUIRE(attribute == 75 || attribute == 76, "only the compute capability is known", INVALID_VALUE);
  int capability = state.capabilities.at(device);
  *value = attribute == 75 ? capability / 10 : capability % 10;
  return SUCCESS;
}

int cuDevicePrimaryCtxRetain(void** context, int device) {
  ENTER("cuDevicePrimaryCtxRetain", false);
  state.device = device;
  if (state.retained++ == 0) note("retain");
  *context = &state;
  return SUCCESS;
}

int cuDevicePrimaryCtxRelease_v2(int device) {
  ENTER("cuDevicePrimaryCtxRelease", false);
  REQUIRE(state.retained > 0 && device == state.device, "not retained", INVALID_CONTEXT);
  if (--state.retained == 0) {
    note("release");
    bool clean = state.onDevice.empty() && state.pinned.empty() && state.streams.empty() &&
                 state.modules.empty();
    REQUIRE(clean || state.ruin, "memory, a stream or a module has leaked", SUCCESS);
  }
  return SUCCESS;
}

int cuCtxPushCurrent_v2(void* context) {
  ENTER("cuCtxPushCurrent", false);
  REQUIRE(context == &state && state.retained > 0, "not a live context", INVALID_CONTEXT);
  REQUIRE(contexts.empty(), "an earlier call left its context on this thread", INVALID_CONTEXT);
  contexts.push_back(context);
  return SUCCESS;
}

int cuCtxPopCurrent_v2(void** context) {
  ENTER("cuCtxPopCurrent", false);
  REQUIRE(!contexts.empty(), "no context is current on this thread", INVALID_CONTEXT);
  *context = contexts.back();
  contexts.pop_back();
  return SUCCESS;
}

int cuCtxSynchronize() {
  ENTER("cuCtxSynchronize", true);
  REQUIRE(isQuiet(), "would stall the streams of other threads", INVALID_VALUE);
  for (auto& copy : state.pendingCopies) copy();
  state.pendingCopies.clear();
  return SUCCESS;
}

int cuModuleLoadData(std::string** module, const char* image) {
  ENTER("cuModuleLoadData", true);
  std::string text = image;
  int major = numberAfter(text, "\n.version ");
  int minor = numberAfter(text, "\n.version " + std::to_string(major) + ".");
  int target = numberAfter(text, "\n.target sm_");
  bool whole = major > 0 && target > 0 && text[text.find_last_not_of("\r\n")] == '}';
  REQUIRE(whole, "not PTX text that ends in a zero byte", INVALID_PTX);
  if (10 * major + minor > state.ptx) return UNSUPPORTED_PTX_VERSION;
  if (target > state.capabilities.at(state.device)) return NO_BINARY_FOR_GPU;
  state.modules.insert(*module = new std::string(text));
  return SUCCESS;
}

int cuModuleUnload(std::string* module) {
  ENTER("cuModuleUnload", true);
  REQUIRE(isQuiet(), "work is still queued", INVALID_VALUE);
  REQUIRE(state.modules.erase(module), "not a module", INVALID_HANDLE);
  delete module;
  return SUCCESS;
}

int cuModuleGetFunction(Entry* function, std::string* module, const char* name) {
  ENTER("cuModuleGetFunction", true);
  REQUIRE(state.modules.count(module), "not a module", INVALID_HANDLE);
  std::map<std::string, Entry> entries{{"search_cuts", search_cuts},
                                       {"search_shapes", search_shapes}};
  bool shipped = module->find(std::string(".entry ") + name + "(") != std::string::npos;
  REQUIRE(shipped && entries.count(name), "no such entry", NOT_FOUND);
  *function = entries[name];
  return SUCCESS;
}

int cuMemGetInfo_v2(size_t* free, size_t* total) {
  ENTER("cuMemGetInfo", true);
  *free = state.memory - state.used;
  *total = state.memory;
  return SUCCESS;
}

int cuMemAlloc_v2(Address* address, size_t size) {
  ENTER("cuMemAlloc", true);
  REQUIRE(size > 0, "the size is zero", INVALID_VALUE);
  if (size > state.memory - state.used) return OUT_OF_MEMORY;
  state.used += size;
  note("allocate " + std::to_string(size));
  *address = allocate(state.onDevice, size, ON_DEVICE);
  return SUCCESS;
}

int cuMemFree_v2(Address address) {
  ENTER("cuMemFree", true);
  REQUIRE(state.onDevice.count(address), "not an allocation", INVALID_VALUE);
  state.used -= state.onDevice[address].size;
  state.onDevice.erase(address);
  return SUCCESS;
}

int cuMemAllocHost_v2(void** pointer, size_t size) {
  ENTER("cuMemAllocHost", true);
  *pointer = onHost(allocate(state.pinned, size, 0));
  return SUCCESS;
}

int cuMemFreeHost(void* pointer) {
  ENTER("cuMemFreeHost", true);
  REQUIRE(state.pinned.erase(reinterpret_cast<Address>(pointer)), "not pinned", INVALID_VALUE);
  return SUCCESS;
}

// From pageable memory, the copy is only staged when the call returns.
int cuMemcpyHtoD_v2(Address device, const char* host, size_t size) {
  ENTER("cuMemcpyHtoD", true);
  REQUIRE(holder(state.onDevice, device, size), "outside any device allocation", INVALID_VALUE);
  state.pendingCopies.push_back([device, staged = std::vector<char>(host, host + size)] {
    std::memcpy(onHost(device), staged.data(), staged.size());
  });
  return SUCCESS;
}

int cuMemcpyHtoDAsync_v2(Address device, const void* host, size_t size, Stream* stream) {
  ENTER("cuMemcpyHtoDAsync", true);
  return copyLater(self, stream, device, host, size, true);
}

int cuMemcpyDtoHAsync_v2(void* host, Address device, size_t size, Stream* stream) {
  ENTER("cuMemcpyDtoHAsync", true);
  return copyLater(self, stream, device, host, size, false);
}

int cuStreamCreate(Stream** stream, unsigned flags) {
  ENTER("cuStreamCreate", true);
  REQUIRE(flags <= 1, "unknown flags", INVALID_VALUE);
  state.streams.insert(*stream = new Stream);
  return SUCCESS;
}

int cuStreamDestroy_v2(Stream* stream) {
  ENTER("cuStreamDestroy", true);
  REQUIRE(state.streams.erase(stream), "not a stream", INVALID_HANDLE);
  std::unique_ptr<Stream> owned(stream);
  REQUIRE(owned->empty(), "work is still queued", SUCCESS);
  return SUCCESS;
}

int cuStreamSynchronize(Stream* stream) {
  ENTER("cuStreamSynchronize", true);
  REQUIRE(state.streams.count(stream), "not a stream", INVALID_HANDLE);
  Stream queued;
  queued.swap(*stream);
  lock.unlock();
  for (auto& work : queued) {
    if (int fault = work()) {
      lock.lock();
      return state.ruin = fault;
    }
  }
  return SUCCESS;
}

int cuLaunchKernel(Entry entry, unsigned gridX, unsigned gridY, unsigned gridZ, unsigned blockX,
                   unsigned blockY, unsigned blockZ, unsigned sharedBytes, Stream* stream,
                   void** parameters, void** extra) {
  ENTER("cuLaunchKernel", true);
  REQUIRE(entry == search_cuts || entry == search_shapes, "not a function", INVALID_HANDLE);
  REQUIRE(!state.modules.empty(), "the module is unloaded", INVALID_HANDLE);
  REQUIRE(state.streams.count(stream), "not a stream", INVALID_HANDLE);
  REQUIRE(gridX >= 1 && gridX <= 0x7fffffffu && gridY == 1 && gridZ == 1, "bad grid", INVALID_VALUE);
  REQUIRE(blockX == WARPS_PER_BLOCK * WOLVES && blockY == 1 && blockZ == 1,
          "the block is not that of the launch bounds", INVALID_VALUE);
  REQUIRE(sharedBytes <= 48 * 1024, "too much shared memory", INVALID_VALUE);
  REQUIRE(parameters && !extra, "parameters must be given one way", INVALID_VALUE);

  auto address = [&](int i) { return *static_cast<Address*>(parameters[i]); };
  Weights weights = *static_cast<Weights*>(parameters[0]);
  int count = *static_cast<int*>(parameters[3]);
  Address noise = address(1), input = address(2), scratch = address(4), output = address(5);
  bool inside = holder(state.onDevice, noise, 2 * WINDOWS * sizeof(float)) &&
                holder(state.onDevice, input, count * sizeof(Search)) &&
                holder(state.onDevice, scratch, 0) && holder(state.onDevice, output, 4);
  REQUIRE(inside, "a pointer is outside any device allocation", ILLEGAL_ADDRESS);
  REQUIRE(input % 8 == 0 && (noise | scratch | output) % 4 == 0, "misaligned", ILLEGAL_ADDRESS);

  int number = state.calls[self];
  int fault = state.faults.count(number) ? state.faults[number] : SUCCESS;
  bool corrupt = number == state.corrupt;
  auto busy = std::count_if(state.streams.begin(), state.streams.end(),
                            [](auto* s) { return !s->empty(); });
  note(std::string("launch ") + (entry == search_cuts ? "cuts " : "shapes ") +
       std::to_string(count) + " streams " + std::to_string(busy));
  stream->push_back([=]() -> int {
    if (fault) return fault;
    Block block(blockX, [=] {
      entry(weights, onHost<float>(noise), onHost<int>(input), count, onHost<float>(scratch),
            onHost<int>(output));
    });
    for (unsigned index = gridX; index-- > 0;) {
      REQUIRE(block.run(index), "the lanes of a warp diverged at a shuffle", ILLEGAL_INSTRUCTION);
    }
    REQUIRE(fenced(scratch) && fenced(output), "a kernel wrote out of bounds", ILLEGAL_ADDRESS);
    if (corrupt) onHost<int>(output)[onHost<Search>(input)[count - 1].result + 1] ^= 1;
    return SUCCESS;
  });
  return SUCCESS;
}

}  // extern "C"
