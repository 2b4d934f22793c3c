"""Changes to a PDF, each made as a well-formed incremental update."""

from io import BytesIO

from pyhanko.pdf_utils import generic
from pyhanko.pdf_utils.generic import pdf_name
from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
from pyhanko.sign.fields import SigFieldSpec, append_signature_field


def updated(pdf, change):
    writer, output = IncrementalPdfFileWriter(BytesIO(pdf)), BytesIO()
    change(writer)
    writer.write(output)
    return output.getvalue()


def _replace(writer, reference, stream):
    writer.objects[reference.generation, reference.idnum] = stream


def paint_on_page(writer):
    writer.add_stream_to_page(0, writer.add_object(generic.StreamObject(stream_data=b"1 g 0 0 600 400 re f")))


def blank_page(writer):
    page = writer.find_page_for_modification(0)[0].get_object()
    _replace(writer, page.raw_get("/Contents"), generic.StreamObject(stream_data=b""))


def annotate(writer):
    note = {
        "/Type": pdf_name("/Annot"),
        "/Subtype": pdf_name("/FreeText"),
        "/Rect": generic.ArrayObject(map(generic.NumberObject, (100, 600, 400, 700))),
        "/Contents": generic.TextStringObject("q_p = 0.50 kPa"),
    }
    note = writer.add_object(generic.DictionaryObject({pdf_name(key): value for key, value in note.items()}))
    writer.register_annotation(writer.find_page_for_modification(0)[0], note)


def edit_attachment(name, edit):
    """`edit` takes the attachment's bytes and returns others."""

    def change(writer):
        names = writer.root["/Names"]["/EmbeddedFiles"]["/Names"]
        specification = next(names[i + 1] for i in range(0, len(names), 2) if names[i] == name)
        reference = specification["/EF"].raw_get("/F")
        old = reference.get_object().data
        new = edit(old)
        assert new != old
        _replace(writer, reference, generic.StreamObject(stream_data=new))

    return change


def add_visible_field(writer):
    append_signature_field(writer, SigFieldSpec("cover", box=(0, 0, 595, 842), empty_field_appearance=True))


def blank_stamp(writer):
    field = writer.root["/AcroForm"]["/Fields"][0]
    _replace(writer, field["/AP"].raw_get("/N"), generic.StreamObject(stream_data=b""))


def retitle(writer):
    writer.set_info(generic.DictionaryObject({pdf_name("/Title"): generic.TextStringObject("Another job")}))


def flipped(pdf, position, bit=1):
    return pdf[:position] + bytes([pdf[position] ^ bit]) + pdf[position + 1 :]
