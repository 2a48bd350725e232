//! Excel and OpenDocument workbooks, parsed by calamine. Each sheet becomes text between tabs.

use std::io::Cursor;

use calamine::{Data, Reader, SheetType, Sheets};

use crate::source::read::{MAX_INPUT_BYTES, ReadError};

/// The name and the text of a sheet.
type Sheet = (String, String);

pub(super) fn sheets(bytes: &[u8]) -> Result<Vec<Sheet>, ReadError> {
    let damaged =
        || ReadError::new("this is an archive, or a workbook that is damaged or has a password");
    // The parser trusts some of a file's sizes and indices.
    let parsed = std::panic::catch_unwind(|| parse(bytes)).map_err(|_| damaged())?;
    let sheets = parsed.ok().filter(|sheets| !sheets.is_empty()).ok_or_else(damaged)?;
    let size: usize = sheets.iter().map(|sheet| sheet.1.len()).sum();
    if size > MAX_INPUT_BYTES { Err(ReadError::too_large(MAX_INPUT_BYTES)) } else { Ok(sheets) }
}

fn parse(bytes: &[u8]) -> Result<Vec<Sheet>, calamine::Error> {
    let mut book = calamine::open_workbook_auto_from_rs(Cursor::new(bytes))?;
    let (mut sheets, mut room) = (Vec::new(), MAX_INPUT_BYTES);
    for about in
        book.sheets_metadata().to_vec().into_iter().filter(|s| s.typ == SheetType::WorkSheet)
    {
        let mut writer = Writer { text: String::new(), place: (0, 0), room };
        if let Sheets::Xlsx(book) = &mut book {
            // As a range, two cells far apart would take the memory of all between them.
            let mut cells = book.worksheet_cells_reader(&about.name)?;
            while let Some(cell) = cells.next_cell()?.filter(|_| writer.text.len() <= room) {
                writer.add(cell.get_position(), &cell.get_value().clone().into());
            }
        } else {
            let range = book.worksheet_range(&about.name)?;
            let top = range.start().unwrap_or_default().0;
            range.used_cells().for_each(|(row, column, data)| {
                writer.add((top + row as u32, column as u32), data)
            });
        }
        room = room.saturating_sub(writer.text.len());
        sheets.push((about.name, writer.text));
    }
    Ok(sheets)
}

/// Writes cells in order, each on the line that has its row's number.
struct Writer {
    text: String,
    place: (u32, u32),
    room: usize,
}

impl Writer {
    fn add(&mut self, (row, column): (u32, u32), data: &Data) {
        let text = match data {
            Data::String(text) if text.trim() != text || text.contains(['"', '\t', '\n', '\r']) => {
                format!("\"{}\"", text.replace('"', "\"\""))
            }
            // 1.125 could pass for thousands.
            Data::Float(value)
                if value.to_string().split_once('.').is_some_and(|parts| parts.1.len() == 3) =>
            {
                format!("{value}0")
            }
            Data::DateTime(date) => {
                let (year, month, day, hour, minute, ..) = date.to_ymd_hms_milli();
                format!("{year}-{month:02}-{day:02}T{hour:02}:{minute:02}").replace("T00:00", "")
            }
            _ => data.to_string(),
        };
        if text.is_empty() || self.text.len() > self.room {
            return;
        }
        let start = if row > self.place.0 { 0 } else { self.place.1 };
        let gaps = [('\n', row.saturating_sub(self.place.0)), ('\t', column.saturating_sub(start))];
        for (gap, count) in gaps {
            self.text.extend(std::iter::repeat_n(gap, (count as usize).min(self.room + 1)));
        }
        self.text += &text;
        self.place = (row, column);
    }
}
