/* Reading MGT snapshots, and writing them as .z80 version 3. */
#include "formats/sinclair/snapshot.h"

#include "base/file-name.h"
#include "disk/form.h"
#include "formats/sinclair/formats.h"
#include "formats/sinclair/mgt.h"

enum
{
  /* In the directory entry. */
  SAVED_IY = 0,
  SAVED_IX = 2,
  SAVED_DE2 = 4,
  SAVED_BC2 = 6,
  SAVED_HL2 = 8,
  SAVED_AF2 = 10,
  SAVED_DE = 12,
  SAVED_BC = 14,
  SAVED_HL = 16,
  SAVED_I = 19,
  SAVED_SP = 20,

  /* On the stack. */
  STACK_FLAGS = 0,
  STACK_R = 1,
  STACK_AF = 2,
  STACK_PC = 4,
  STACK_SIZE = 6,
  FLAG_INTERRUPTS = 0x04,

  PAGING_BANK = 0x07,
  PAGING_SHADOW_SCREEN = 0x08,

  Z80_EXTRA_HEADER_SIZE = 54,
  Z80_MACHINE_128K = 4,
  Z80_WHITE_BORDER = 7 << 1,
  Z80_UNPACKED = 0xFFFF,
  Z80_FIRST_BANK_PAGE = 3,
};

gboolean
platter_is_snapshot (const PlatterParcel *parcel)
{
  guint type = platter_mgt_parcel_type (parcel);

  return parcel->family == PLATTER_FAMILY_MGT &&
         (type == MGT_ZX_SNAPSHOT_48K || type == MGT_ZX_SNAPSHOT_128K);
}

static guint
peek (const PlatterSnapshot *snapshot, guint address)
{
  const guint banks[] = { 5, 2, snapshot->paging & PAGING_BANK };
  guint section = address / ZX_BANK_SIZE - 1;

  return span_u8 (snapshot->memory,
                  (snapshot->is_128k ? banks[section] : section) * ZX_BANK_SIZE + address % ZX_BANK_SIZE);
}

gboolean
platter_snapshot_read (const PlatterParcel *parcel, PlatterSnapshot *snapshot)
{
  PlatterSpan saved = span_from (platter_parcel_slot (parcel), MGT_ENTRY_REGISTERS);
  PlatterSpan payload = platter_parcel_payload (parcel);
  gboolean is_128k = platter_mgt_parcel_type (parcel) == MGT_ZX_SNAPSHOT_128K;
  guint stack = span_le16 (saved, SAVED_SP);

  *snapshot = (PlatterSnapshot){
    .bc = span_le16 (saved, SAVED_BC),
    .de = span_le16 (saved, SAVED_DE),
    .hl = span_le16 (saved, SAVED_HL),
    .af2 = span_le16 (saved, SAVED_AF2),
    .bc2 = span_le16 (saved, SAVED_BC2),
    .de2 = span_le16 (saved, SAVED_DE2),
    .hl2 = span_le16 (saved, SAVED_HL2),
    .ix = span_le16 (saved, SAVED_IX),
    .iy = span_le16 (saved, SAVED_IY),
    .sp = (stack + STACK_SIZE) & 0xFFFF,
    .i = span_u8 (saved, SAVED_I),
    .is_128k = is_128k,
    .paging = is_128k ? span_u8 (payload, 0) : 0,
    .memory = span_from (payload, is_128k),
  };
  if (stack < ZX_BANK_SIZE || stack + STACK_SIZE > 0x10000 ||
      payload.size < (is_128k ? ZX_SNAPSHOT_128K_SIZE : ZX_SNAPSHOT_48K_SIZE))
    return FALSE;
  snapshot->interrupts = (peek (snapshot, stack + STACK_FLAGS) & FLAG_INTERRUPTS) != 0;
  snapshot->interrupt_mode = snapshot->i == 0x00 || snapshot->i == 0x3F ? 1 : 2;
  snapshot->r = peek (snapshot, stack + STACK_R);
  snapshot->af = peek (snapshot, stack + STACK_AF) | peek (snapshot, stack + STACK_AF + 1) << 8;
  snapshot->pc = peek (snapshot, stack + STACK_PC) | peek (snapshot, stack + STACK_PC + 1) << 8;
  return TRUE;
}

PlatterSpan
platter_snapshot_screen (const PlatterSnapshot *snapshot)
{
  gsize bank = !snapshot->is_128k ? 0 : snapshot->paging & PAGING_SHADOW_SCREEN ? 7 : 5;

  return span_sub (snapshot->memory, bank * ZX_BANK_SIZE, ZX_SCREEN_SIZE);
}

static void
append_registers (GByteArray *z80, const PlatterSnapshot *state)
{
  /* AF is the one pair stored high byte first. A zero for PC says that a second header follows. */
  const guint words[] = {
    GUINT16_SWAP_LE_BE (state->af), state->bc, state->hl, 0, state->sp, state->i | (state->r & 0x7F) << 8,
  };
  const guint more[] = { state->de, state->bc2, state->de2, state->hl2, GUINT16_SWAP_LE_BE (state->af2),
                         state->iy, state->ix };
  guint8 extra[Z80_EXTRA_HEADER_SIZE] = { state->pc & 0xFF, state->pc >> 8,
                                          state->is_128k ? Z80_MACHINE_128K : 0, state->paging };

  for (guint i = 0; i < G_N_ELEMENTS (words); i++)
    append_le16 (z80, words[i]);
  append_u8 (z80, state->r >> 7 | Z80_WHITE_BORDER);
  for (guint i = 0; i < G_N_ELEMENTS (more); i++)
    append_le16 (z80, more[i]);
  append_fill (z80, state->interrupts, 2);
  append_u8 (z80, state->interrupt_mode);
  append_le16 (z80, sizeof extra);
  append_span (z80, span_of (extra, sizeof extra));
}

static gboolean
z80_write (const PlatterParcel *parcel, PlatterHostFile *file)
{
  static const guint8 pages_48k[] = { 8, 4, 5 };
  PlatterSnapshot state;
  GByteArray *z80;

  if (!platter_is_snapshot (parcel) || !platter_snapshot_read (parcel, &state))
    return FALSE;
  z80 = g_byte_array_new ();
  append_registers (z80, &state);
  for (guint bank = 0; bank < (state.is_128k ? 8 : G_N_ELEMENTS (pages_48k)); bank++)
    {
      append_le16 (z80, Z80_UNPACKED);
      append_u8 (z80, state.is_128k ? Z80_FIRST_BANK_PAGE + bank : pages_48k[bank]);
      append_span (z80, span_sub (state.memory, bank * ZX_BANK_SIZE, ZX_BANK_SIZE));
    }
  file->extension = ".z80";
  file->bytes = g_byte_array_free_to_bytes (z80);
  return TRUE;
}

/* A .z80 holds state that an MGT snapshot has no place for, so it is never turned into one. */
static gboolean
z80_read (const PlatterImport *import, GError **error)
{
  g_autofree char *name = g_filename_display_basename (import->path);

  if (platter_name_has_suffix (name, ".z80") || platter_name_has_suffix (name, ".sna"))
    g_ptr_array_add (
        import->warnings,
        g_strdup_printf (_ ("“%s” is stored byte for byte, not as a snapshot that the machine can run"),
                         name));
  return TRUE;
}

const PlatterForm platter_form_z80 = { PLATTER_FAMILY_MGT, z80_write, z80_read };
