// PCRE2, by its interpreter or by the fast entry of its JIT, and never checking UTF-8.
#include "engines/pcre2.hpp"

#include "engines/engine.hpp"

namespace bench {

void pcre2_refuse(int code) {
  PCRE2_UCHAR message[200] = {};
  pcre2_get_error_message(code, message, sizeof message);
  throw std::runtime_error(reinterpret_cast<const char*>(message));
}

pcre2_match_context* pcre2_shared_context() {
  static const Owned<pcre2_jit_stack, pcre2_jit_stack_free> stack(
      pcre2_jit_stack_create(1U << 15U, 1U << 24U, nullptr));
  static const Owned<pcre2_match_context, pcre2_match_context_free> context(
      pcre2_match_context_create(nullptr));
  pcre2_jit_stack_assign(context.get(), nullptr, stack.get());
  return context.get();
}

namespace {

class Pcre2 : public Utf8Text {
 public:
  Pcre2(const Workload* workload, bool jit, bool bytewise) : jit_(jit) {
    uint32_t options = PCRE2_NO_UTF_CHECK | PCRE2_DOLLAR_ENDONLY;
    if (!bytewise) options |= PCRE2_UTF;
    if (workload->mode != Mode::ascii) options |= PCRE2_UCP;
    if (workload->ignore_case) options |= PCRE2_CASELESS;
    if (workload->model == Model::tokens) options |= PCRE2_ANCHORED;
    int error = 0;
    size_t offset = 0;
    code_.reset(pcre2_compile(bytes(workload->peer_pattern), workload->peer_pattern.size(), options,
                              &error, &offset, nullptr));
    if (!code_) pcre2_refuse(error);
    if (jit && (error = pcre2_jit_compile(code_.get(), PCRE2_JIT_COMPLETE)) != 0)
      pcre2_refuse(error);

    // For tokens, a match returns the number of the last group that is set, which is the rule.
    const bool groups = workload->wants_groups() || workload->model == Model::tokens;
    data_.reset(groups ? pcre2_match_data_create_from_pattern(code_.get(), nullptr)
                       : pcre2_match_data_create(1, nullptr));
    spans_ = pcre2_get_ovector_pointer(data_.get());
  }

  bool test(const Text& text) { return find(text, 0) >= 0; }

  long count(const Text& text) {
    long count = 0;
    for (size_t at = 0; find(text, at) >= 0; at = spans_[1]) ++count;
    return count;
  }

  long count_groups(const Text& text) {
    long count = 0;
    int groups = 0;
    for (size_t at = 0; (groups = find(text, at)) >= 0; at = spans_[1]) {
      for (int i = 0; i < 2 * groups; i += 2) count += spans_[i] != PCRE2_UNSET ? 1 : 0;
    }
    return count;
  }

 private:
  static PCRE2_SPTR bytes(const Text& text) { return reinterpret_cast<PCRE2_SPTR>(text.data()); }

  int find(const Text& text, size_t at) {
    const int result = (jit_ ? pcre2_jit_match : pcre2_match)(
        code_.get(), bytes(text), text.size(), at, PCRE2_NO_UTF_CHECK, data_.get(), context_);
    if (result < PCRE2_ERROR_NOMATCH) pcre2_refuse(result);
    if (result >= 0 && spans_[0] == spans_[1]) throw std::runtime_error("matched empty");
    return result;
  }

  bool jit_;
  Owned<pcre2_code, pcre2_code_free> code_;
  Owned<pcre2_match_data, pcre2_match_data_free> data_;
  pcre2_match_context* context_ = pcre2_shared_context();
  const size_t* spans_ = nullptr;
};

}  // namespace

Job pcre2_job(const Workload& workload, const std::string& haystack, bool jit, bool bytewise) {
  return make_job<Pcre2>(workload, haystack, workload.peers_normalise, &workload, jit, bytewise);
}

}  // namespace bench
