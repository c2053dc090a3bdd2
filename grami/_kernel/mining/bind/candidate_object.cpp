#include "mining/bind/candidate_object.hpp"

#include <new>

namespace grami {

namespace {

void deallocate(PyObject* self) {
    CandidatePtr& held = reinterpret_cast<CandidateObject*>(self)->held;
    held->python_object = nullptr;
    held.~CandidatePtr();
    PyObject_Free(self);
    Py_DECREF(CandidateObject::type);
}

}  // namespace

nanobind::handle CandidateObject::make_type() {
    static PyType_Slot slots[] = {{Py_tp_dealloc, reinterpret_cast<void*>(deallocate)}, {0, nullptr}};
    static PyType_Spec spec{"grami._kernel.engine.Candidate", sizeof(CandidateObject), 0,
                            Py_TPFLAGS_DEFAULT | Py_TPFLAGS_DISALLOW_INSTANTIATION, slots};
    PyObject* made = PyType_FromSpec(&spec);
    if (!made) throw nanobind::python_error();
    type = reinterpret_cast<PyTypeObject*>(made);
    return made;
}

PyObject* CandidateObject::of(CandidatePtr candidate) noexcept {
    if (candidate->python_object) return Py_NewRef(static_cast<PyObject*>(candidate->python_object));
    CandidateObject* object = PyObject_New(CandidateObject, type);
    if (!object) return nullptr;
    candidate->python_object = object;
    new (&object->held) CandidatePtr(std::move(candidate));
    return reinterpret_cast<PyObject*>(object);
}

}  // namespace grami
