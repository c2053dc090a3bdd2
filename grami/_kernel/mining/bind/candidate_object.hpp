// A candidate as a Python object.
//
// A run hands millions to Python and frees them again, all on one thread. nanobind would enter each in two hash tables
// on the way, so this type is made by hand. A candidate points back to its object, and so never has two.
#pragma once

#include <nanobind/nanobind.h>
#include <nanobind/stl/shared_ptr.h>

#include "mining/csp/candidate.hpp"

namespace grami {

struct CandidateObject {
    PyObject_HEAD CandidatePtr held;

    // Makes the type, once.
    static nanobind::handle make_type();
    // A new reference to the candidate's object, or null with a Python error set.
    static PyObject* of(CandidatePtr candidate) noexcept;
    // Null if the object is of another type.
    static const CandidatePtr* held_by(nanobind::handle object) noexcept {
        return Py_TYPE(object.ptr()) == type ? &reinterpret_cast<CandidateObject*>(object.ptr())->held : nullptr;
    }

    static inline PyTypeObject* type = nullptr;
};

}  // namespace grami

// The tag tells nanobind that a pointer stays valid while the Python object lives, so that lists of them can be passed.
template <>
struct nanobind::detail::type_caster<grami::Candidate> : type_caster_base_tag {
    using Value = grami::Candidate;
    static constexpr auto Name = const_name("Candidate");
    template <class T>
    using Cast = precise_cast_t<T>;
    template <class T>
    static constexpr bool can_cast() {
        return true;
    }

    bool from_python(handle object, uint32_t, cleanup_list*) noexcept {
        return (held = grami::CandidateObject::held_by(object)) != nullptr;
    }
    explicit operator Value*() { return held->get(); }
    explicit operator Value&() { return **held; }

    const grami::CandidatePtr* held = nullptr;
};

template <>
struct nanobind::detail::type_caster<grami::CandidatePtr> {
    NB_TYPE_CASTER(grami::CandidatePtr, const_name("Candidate"))

    bool from_python(handle object, uint32_t, cleanup_list*) noexcept {
        const grami::CandidatePtr* held = grami::CandidateObject::held_by(object);
        if (held) value = *held;
        return held != nullptr;
    }
    static handle from_cpp(Value candidate, rv_policy, cleanup_list*) noexcept {
        return candidate ? grami::CandidateObject::of(std::move(candidate)) : none().release();
    }
};
