# German. A language model wrote these translations, and no native speaker has reviewed them.
# Each key is an English text, and each value its translation in ICU's message format.
# "npm run cli -- i18n:check" names what is missing.

# Errors
Bad Request: Ungültige Anfrage
Unauthorized: Nicht angemeldet
Payment Required: Zahlung erforderlich
Forbidden: Kein Zugriff
Not Found: Nicht gefunden
Method Not Allowed: Methode nicht erlaubt
Not Acceptable: Nicht annehmbar
Request Timeout: Zeitüberschreitung der Anfrage
Conflict: Konflikt
Gone: Nicht mehr vorhanden
Precondition Failed: Vorbedingung nicht erfüllt
Payload Too Large: Inhalt zu groß
Unsupported Media Type: Medientyp nicht unterstützt
Unprocessable Entity: Eingabe nicht verarbeitbar
Locked: Gesperrt
Precondition Required: Vorbedingung erforderlich
Too Many Requests: Zu viele Anfragen
Internal Server Error: Interner Serverfehler
Not Implemented: Nicht umgesetzt
Bad Gateway: Fehlerhaftes Gateway
Service Unavailable: Dienst nicht verfügbar
Gateway Timeout: Zeitüberschreitung am Gateway
Request {id}: Anfrage {id}
Something went wrong on our side.: Bei uns ist etwas schiefgegangen.
There is nothing at this address.: Unter dieser Adresse gibt es nichts.
This address does not take {method}. It takes {methods}.: Diese Adresse nimmt {method} nicht an, sondern {methods}.
The URL has a malformed percent-escape.: Die URL enthält eine fehlerhafte Prozentkodierung.
The client left before the body was complete.: Die Verbindung endete, bevor der Inhalt vollständig war.
The body is larger than {bytes} bytes (limits.bodyBytes).: Der Inhalt ist größer als {bytes} Bytes (limits.bodyBytes).
The data nests deeper than {depth} levels (limits.depth).: Die Daten sind tiefer als {depth} Ebenen verschachtelt (limits.depth).
The data has more than {keys} keys or fields (limits.keys).: Die Daten haben mehr als {keys} Schlüssel oder Felder (limits.keys).
The form has percent-escapes that are not valid {encoding}.: Das Formular enthält Prozentkodierungen, die kein gültiges {encoding} sind.
The body is not valid JSON at position {offset}.: Der Inhalt ist an Position {offset} kein gültiges JSON.
The body is not valid JSON.: Der Inhalt ist kein gültiges JSON.
The body is not valid {coding}.: Der Inhalt ist kein gültiges {coding}.
The body is not valid {charset}. Send UTF-8, or name the charset in Content-Type.: Der Inhalt ist kein gültiges {charset}. Senden Sie UTF-8, oder nennen Sie den Zeichensatz in Content-Type.
The Content-Encoding must be gzip, deflate or br.: Content-Encoding muss gzip, deflate oder br sein.
The charset of the body is unknown. Send UTF-8.: Der Zeichensatz des Inhalts ist unbekannt. Senden Sie UTF-8.
Send the data as application/json or application/x-www-form-urlencoded.: Senden Sie die Daten als application/json oder application/x-www-form-urlencoded.
This Idempotency-Key has been used for other content.: Dieser Idempotency-Key wurde schon für einen anderen Inhalt verwendet.
An Idempotency-Key is 1 to 255 ASCII characters, such as a UUID.: Ein Idempotency-Key besteht aus 1 bis 255 ASCII-Zeichen, etwa einer UUID.
With an Idempotency-Key, send the data as JSON or as a form.: Senden Sie die Daten bei einem Idempotency-Key als JSON oder als Formular.
The same request is still being worked on. Send it again in a moment.: Dieselbe Anfrage wird noch bearbeitet. Senden Sie sie gleich noch einmal.
The field {name} is not UTF-8. If it is a file, give it a filename.: Das Feld {name} ist kein UTF-8. Wenn es eine Datei ist, geben Sie ihr einen filename.
The multipart body ends before its last boundary.: Der Multipart-Inhalt endet vor seiner letzten Trennzeile.
The form and its files are larger than {bytes} bytes.: Das Formular ist mit seinen Dateien größer als {bytes} Bytes.
Send files without a Content-Encoding.: Senden Sie Dateien ohne Content-Encoding.
The Content-Type has no boundary. Let the HTTP client set that header.: Im Content-Type fehlt boundary. Überlassen Sie diesen Header dem HTTP-Client.
The file in {name} has no filename.: Die Datei in {name} hat keinen Dateinamen.
The form has more than {files} files (limits.files).: Das Formular hat mehr als {files} Dateien (limits.files).
The server has no room for the upload. Try again later.: Der Server hat keinen Platz für die Datei. Versuchen Sie es später noch einmal.
Send the file as the body, with its own Content-Type such as text/csv.: Senden Sie die Datei als Inhalt, mit ihrem eigenen Content-Type wie text/csv.
Send the data as application/json or application/x-www-form-urlencoded. Multipart needs a DTO with an @IsFile() field.: Senden Sie die Daten als application/json oder application/x-www-form-urlencoded. Multipart braucht ein DTO mit einem @IsFile()-Feld.

# Records
'Yes': Ja
'No': Nein
Record {id}: Eintrag {id}
There is no record {id}.: Eintrag {id} gibt es nicht.
there is no such record: Diesen Eintrag gibt es nicht
another record has this value: Diesen Wert hat schon ein anderer Eintrag
You may not add, change or delete this record.: Sie dürfen diesen Eintrag nicht anlegen, ändern oder löschen.
Record {id} cannot be deleted while something refers to it.: Eintrag {id} kann nicht gelöscht werden, solange etwas auf ihn verweist.
The amounts come to more than can be stored.: Die Beträge ergeben mehr, als sich speichern lässt.
The record has changed since you read it, so nothing was done. Read it again for its ETag.: Der Eintrag wurde geändert, seit Sie ihn gelesen haben; deshalb ist nichts geschehen. Lesen Sie ihn erneut, um sein ETag zu erhalten.
This has changed since you opened it. Check it, and try again.: Dies wurde geändert, seit Sie es geöffnet haben. Prüfen Sie es, und versuchen Sie es erneut.
Someone else has changed this meanwhile.: Jemand anderes hat dies inzwischen geändert.
someone else has changed this meanwhile: Jemand anderes hat dies inzwischen geändert
choose one of the matches, or type more of the name: Wählen Sie einen Treffer, oder geben Sie mehr vom Namen ein
nothing has this name: Unter diesem Namen gibt es nichts

# CSV
Export: Exportieren
Import: Importieren
'{count, plural, one {# record} other {# records}} imported.': '{count, plural, one {# Eintrag} other {# Einträge}} importiert.'
'These columns have no field, and were left out: {names}.': 'Für diese Spalten gibt es kein Feld; sie wurden ausgelassen: {names}.'
File line: Zeile
Column: Spalte
In the file: In der Datei
Mistake: Fehler
1 February 2027: 1. Februar 2027
2 January 2027: 2. Januar 2027
01/02/2027 means: 01/02/2027 bedeutet
CSV file: CSV-Datei
Choose a file: Wählen Sie eine Datei
Up to {size} and {lines} lines.: Bis zu {size} und {lines} Zeilen.
What the file needs: Was die Datei braucht
One line names the columns, in any order. Each line below it adds a new record. If any line has a mistake, nothing is added.: Eine Zeile nennt die Spalten, in beliebiger Reihenfolge. Jede Zeile darunter legt einen neuen Eintrag an. Hat eine Zeile einen Fehler, wird nichts angelegt.
For each further row of a record, add a line with that row. Leave the record’s own cells blank there, or repeat them.: Fügen Sie für jede weitere Position eines Eintrags eine Zeile an. Lassen Sie dort die Zellen des Eintrags leer, oder wiederholen Sie sie.
The name of an existing record: Der Name eines vorhandenen Eintrags
Any text: Beliebiger Text
'{property} must be yes or no': '{property} muss Ja oder Nein sein'
'{property} must be one of these: {constraint1}': '{property} muss eines hiervon sein: {constraint1}'
Nothing was imported. These are the first mistakes, and the file may have more.: Nichts wurde importiert. Dies sind die ersten Fehler; die Datei kann weitere haben.
Nothing was imported. Correct the file, and send it again.: Nichts wurde importiert. Berichtigen Sie die Datei, und senden Sie sie noch einmal.
This looks like a record, and stands above the names of the columns in line {line}. Move or delete it.: Dies sieht wie ein Eintrag aus, steht aber über den Spaltennamen in Zeile {line}. Verschieben oder löschen Sie die Zeile.
The file has more than {lines} lines. Split it.: Die Datei hat mehr als {lines} Zeilen. Teilen Sie sie auf.
'{property} needs a year of four digits, as in 2027-12-31': '{property} braucht eine vierstellige Jahreszahl, wie in 2027-12-31'
'{property} could be {one} or {other}. Write the one you mean in that form, or choose the order for the whole file': '{property} kann {one} oder {other} sein. Schreiben Sie das gemeinte Datum in dieser Form, oder wählen Sie die Reihenfolge für die ganze Datei'
This is no CSV file. In Excel, choose Save As and then "CSV UTF-8".: Dies ist keine CSV-Datei. Wählen Sie in Excel „Speichern unter“ und dann „CSV UTF-8“.
The file is neither UTF-8, UTF-16 nor Windows-1252 throughout. Save it as "CSV UTF-8".: Die Datei ist nicht durchgehend UTF-8, UTF-16 oder Windows-1252. Speichern Sie sie als „CSV UTF-8“.
'The file needs a line that names its columns: {names}.': 'Die Datei braucht eine Zeile, die ihre Spalten nennt: {names}.'
'{property} is taken, by a stored record or by an earlier line': '{property} ist schon vergeben, an einen gespeicherten Eintrag oder in einer früheren Zeile'
'{property} is in another currency than the lines before it, which have {constraint1}': '{property} hat eine andere Währung als die Zeilen davor, die {constraint1} haben'
'{property} is a number that the spreadsheet has shortened. Format the column as text, and fill it in again': '{property} ist eine Zahl, die die Tabellenkalkulation gekürzt hat. Formatieren Sie die Spalte als Text, und füllen Sie sie neu'
A quote opens here and is not closed, or the file is cut off.: Hier beginnt ein Anführungszeichen, das nicht geschlossen wird, oder die Datei ist abgeschnitten.
'{property} is not the name of an existing record': '{property} nennt keinen vorhandenen Eintrag'
'{property} names several records. Add the number of the one you mean, as in {constraint1}': '{property} passt zu mehreren Einträgen. Ergänzen Sie die Nummer des gemeinten, wie in {constraint1}'
The column “{name}” is there twice. Delete one.: Die Spalte „{name}“ kommt zweimal vor. Löschen Sie eine.
'There is no field “{name}”. Delete its column, or name it one of these: {names}.': 'Ein Feld „{name}“ gibt es nicht. Löschen Sie die Spalte, oder geben Sie ihr einen dieser Namen: {names}.'
The column “{name}” is missing.: Die Spalte „{name}“ fehlt.
This line has a value where no column is named. If a value holds the sign “{delimiter}”, put it in quotes.: Diese Zeile hat einen Wert, über dem kein Spaltenname steht. Enthält ein Wert das Zeichen „{delimiter}“, setzen Sie ihn in Anführungszeichen.
The file ends in the middle of this line. It may have been cut off.: Die Datei endet mitten in dieser Zeile. Vielleicht ist sie abgeschnitten.
This line looks like a total. Delete it, or move it up if it is a record.: Diese Zeile sieht wie eine Summe aus. Löschen Sie sie, oder verschieben Sie sie nach oben, wenn sie ein Eintrag ist.
'{property} must be a real day, such as {constraint1}': '{property} muss ein gültiger Tag sein, etwa {constraint1}'
'{property} must be a real day with its time, such as {constraint1}': '{property} muss ein gültiger Tag mit Uhrzeit sein, etwa {constraint1}'
Attached files are not imported.: Angehängte Dateien werden nicht importiert.
'{property} is missing or empty': '{property} fehlt oder ist leer'
This line has only a row. Put it directly below the line of its record.: Diese Zeile enthält nur eine Position. Stellen Sie sie direkt unter die Zeile ihres Eintrags.
This line is the same as line {line}. For a further row, leave the record's own cells blank. For another record, add a column Id with a number for each.: Diese Zeile gleicht Zeile {line}. Lassen Sie für eine weitere Position die Zellen des Eintrags leer. Ergänzen Sie für einen weiteren Eintrag eine Spalte Id mit je einer Nummer.

# Validation. {property} is the field's label in a form, and its name in JSON.
The input is not valid.: Die Eingabe ist ungültig.
The input is not valid. {count} more errors are not listed (limits.validationErrors).: Die Eingabe ist ungültig. {count, plural, one {Ein weiterer Fehler ist} other {# weitere Fehler sind}} nicht aufgeführt (limits.validationErrors).
The input is not valid. At least {count} more errors are not listed (limits.validationErrors).: Die Eingabe ist ungültig. Mindestens {count} weitere Fehler sind nicht aufgeführt (limits.validationErrors).
the body must be an object: Der Inhalt muss ein Objekt sein
the value: der Wert
each value in {property}: Jeder Wert in {property}
'{property} is required': '{property} muss ausgefüllt werden'
'{property} must be given': '{property} muss angegeben werden'
'{property} is not valid': '{property} ist ungültig'
'{property} is not in the expected form': '{property} hat nicht die erwartete Form'
'{property} was not read': '{property} wurde nicht gelesen'
'{property} must not be null': '{property} darf nicht null sein'
'{property} must be a list': '{property} muss eine Liste sein'
'{property} must have no blank among its values': '{property} darf keinen leeren Wert enthalten'
'{property} must be one value, not several': '{property} muss ein einzelner Wert sein'
'{property} must have one of these as its {field}: {names}': '{property} muss als {field} einen dieser Werte haben: {names}'
'{property} takes only these: {names}': '{property} nimmt nur diese an: {names}'
'{property} must be one of the choices': '{property} muss einer der angebotenen Werte sein'
'{property} must be text': '{property} muss Text sein'
'{property} must not contain NUL or broken Unicode': '{property} darf weder NUL noch fehlerhaftes Unicode enthalten'
'{property} may have at most {constraint1} characters': '{property} darf höchstens {constraint1} Zeichen haben'
'{property} needs at least {constraint1} characters': '{property} muss mindestens {constraint1} Zeichen haben'
'{property} may have at most {constraint1} rows': '{property}: Höchstens {constraint1, plural, one {eine Zeile ist} other {# Zeilen sind}} möglich'
'{property} should look like name@example.com': '{property} muss aussehen wie name@example.com'
'{property} must be an email address': '{property} muss eine E-Mail-Adresse sein'
'{property} must be true or false': '{property} muss true oder false sein'
'{property} must be a number': '{property} muss eine Zahl sein'
'{property} must be a whole number': '{property} muss eine ganze Zahl sein'
'{property} must be a whole number within ±9007199254740991': '{property} muss eine ganze Zahl im Bereich ±9007199254740991 sein'
'{property} must be a decimal such as {amount}, with up to 16 digits and two places': '{property} muss eine Zahl wie {amount} sein, mit bis zu 16 Stellen und zwei Nachkommastellen'
'{property} must be a decimal such as 19.90, with up to 16 digits and two places': '{property} muss eine Zahl wie 19.90 sein, mit bis zu 16 Stellen und zwei Nachkommastellen'
'{property} could be {small} or {large}. Type the one you mean': '{property} könnte {small} oder {large} sein. Geben Sie ein, was Sie meinen'
'{property} must be a day, as YYYY-MM-DD': '{property} muss ein Tag in der Form JJJJ-MM-TT sein'
'{property} must be a date in ISO 8601 form: YYYY-MM-DD, with an optional time': '{property} muss ein Datum nach ISO 8601 sein: JJJJ-MM-TT, wahlweise mit Uhrzeit'
'{property} must be a real date, such as {example}': '{property} muss ein gültiges Datum sein, etwa {example}'
'{property} must be a real date with its time, such as {example}': '{property} muss ein gültiges Datum mit Uhrzeit sein, etwa {example}'
'{property} could have the day or the month first. Type it as {example}': Bei {property} könnte der Tag oder der Monat vorn stehen. Schreiben Sie es wie {example}
'{property} must be in the years 1 to 9999': '{property} muss in den Jahren 1 bis 9999 liegen'
'{property} does not exist in {timeZone}, since the clocks skip it': '{property}: Diese Uhrzeit gibt es in {timeZone} nicht, weil die Uhren vorgestellt werden'
'{property} happens twice in {timeZone}, since the clocks go back. Add {first} after it for the first time, or {second} for the second': '{property}: Diese Uhrzeit gibt es in {timeZone} zweimal, weil die Uhren zurückgestellt werden. Hängen Sie {first} für das erste Mal an oder {second} für das zweite'
'{property} is an empty file': '{property} ist eine leere Datei'
'{property} must be a file of one of these types: {constraint1}': '{property} muss eine Datei von einem dieser Typen sein: {constraint1}'
'{property} must be a file, sent as multipart/form-data': '{property} muss eine Datei sein, gesendet als multipart/form-data'
'{property} must be one of these kinds of file: {kinds}': '{property} muss eine dieser Dateiarten sein: {kinds}'
'{property} was not kept. Choose the file again': '{property} wurde nicht übernommen. Wählen Sie die Datei noch einmal'
'{property} is too large. The limit is {constraint1}': '{property} ist zu groß. Erlaubt sind {constraint1}'
'{property} takes only one file': '{property} nimmt nur eine Datei an'
'{property} takes at most {constraint1} files': '{property} nimmt höchstens {constraint1} Dateien an'
'{property} takes no file. These do: {constraint1}': '{property} nimmt keine Datei an. Dafür gibt es: {constraint1}'

# The rules of class-validator
'{property} should not be empty': '{property} darf nicht leer sein'
'{property} should not be null or undefined': '{property} muss angegeben werden'
'{property} must be empty': '{property} muss leer sein'
'{property} must be equal to {constraint1}': '{property} muss {constraint1} sein'
'{property} should not be equal to {constraint1}': '{property} darf nicht {constraint1} sein'
'{property} must be one of the following values: {constraint1}': '{property} muss einer dieser Werte sein: {constraint1}'
'{property} must be one of the following values: {constraint2}': '{property} muss einer dieser Werte sein: {constraint2}'
'{property} should not be one of the following values: {constraint1}': '{property} darf keiner dieser Werte sein: {constraint1}'
'{property} must be a string': '{property} muss Text sein'
'{property} must be a boolean value': '{property} muss ein Wahrheitswert sein'
'{property} must be an integer number': '{property} muss eine ganze Zahl sein'
'{property} must be a number conforming to the specified constraints': '{property} muss eine Zahl in der verlangten Form sein'
'{property} must be a Date instance': '{property} muss ein Datum sein'
'{property} must be an array': '{property} muss eine Liste sein'
'{property} must be an object': '{property} muss ein Objekt sein'
'{property} must be a non-empty object': '{property} muss ein Objekt mit Inhalt sein'
'{property} must be an instance of {name}': '{property} muss vom Typ {name} sein'
nested property {property} must be either object or array: '{property} muss ein Objekt oder eine Liste sein'
'{property} must be a positive number': '{property} muss größer als null sein'
'{property} must be a negative number': '{property} muss kleiner als null sein'
'{property} must not be less than {constraint1}': '{property} darf nicht kleiner als {constraint1} sein'
'{property} must not be greater than {constraint1}': '{property} darf nicht größer als {constraint1} sein'
'{property} must be divisible by {constraint1}': '{property} muss durch {constraint1} teilbar sein'
minimal allowed date for {property} is {constraint1}: '{property} darf nicht vor {constraint1} liegen'
maximal allowed date for {property} is {constraint1}: '{property} darf nicht nach {constraint1} liegen'
'{property} must contain {constraint1} values': '{property} muss diese Werte enthalten: {constraint1}'
'{property} should not contain {constraint1} values': '{property} darf diese Werte nicht enthalten: {constraint1}'
'{property} must contain at least {constraint1} elements': '{property} muss mindestens {constraint1, plural, one {ein Element} other {# Elemente}} enthalten'
'{property} must contain no more than {constraint1} elements': '{property} darf höchstens {constraint1, plural, one {ein Element} other {# Elemente}} enthalten'
All {property}'s elements must be unique: '{property} darf kein Element doppelt enthalten'
'{property} must be longer than or equal to {constraint1} characters': '{property} muss mindestens {constraint1} Zeichen haben'
'{property} must be shorter than or equal to {constraint1} characters': '{property} darf höchstens {constraint1} Zeichen haben'
'{property} must be shorter than or equal to {constraint2} characters': '{property} darf höchstens {constraint2} Zeichen haben'
'{property} must be longer than or equal to {constraint1} and shorter than or equal to {constraint2} characters': '{property} muss {constraint1} bis {constraint2} Zeichen haben'
"{property}'s byte length must fall into ({constraint1}, {constraint2}) range": '{property} muss {constraint1} bis {constraint2} Bytes lang sein'
'{property} must match {constraint1} regular expression': '{property} muss zum Muster {constraint1} passen'
'{property} must contain a {constraint1} string': '{property} muss „{constraint1}“ enthalten'
'{property} should not contain a {constraint1} string': '{property} darf „{constraint1}“ nicht enthalten'
'{property} must contain only letters (a-zA-Z)': '{property} darf nur Buchstaben (a-zA-Z) enthalten'
'{property} must contain only letters and numbers': '{property} darf nur Buchstaben und Ziffern enthalten'
'{property} must contain only ASCII characters': '{property} darf nur ASCII-Zeichen enthalten'
'{property} must contain one or more multibyte chars': '{property} muss ein Mehrbyte-Zeichen enthalten'
'{property} must contain any surrogate pairs chars': '{property} muss ein Surrogatpaar enthalten'
'{property} must contain a full-width characters': '{property} muss Zeichen voller Breite enthalten'
'{property} must contain a half-width characters': '{property} muss Zeichen halber Breite enthalten'
'{property} must contain a full-width and half-width characters': '{property} muss Zeichen voller und halber Breite enthalten'
'{property} must be a lowercase string': '{property} muss kleingeschrieben sein'
'{property} must be uppercase': '{property} muss in Großbuchstaben geschrieben sein'
'{property} is not strong enough': '{property} ist nicht sicher genug'
'{property} is not a valid decimal number.': '{property} muss eine Dezimalzahl sein'
'{property} must be a number string': '{property} muss eine Zahl sein'
'{property} must be a boolean string': '{property} muss true oder false sein'
'{property} must be a hexadecimal number': '{property} muss eine Hexadezimalzahl sein'
'{property} must be valid octal number': '{property} muss eine Oktalzahl sein'
'{property} must be a currency': '{property} muss ein Geldbetrag sein'
'{property} must be a valid ISO 8601 date string': '{property} muss ein Datum nach ISO 8601 sein'
'{property} must be RFC 3339 date': '{property} muss ein Datum nach RFC 3339 sein'
'{property} must be a valid representation of military time in the format HH:MM': '{property} muss eine Uhrzeit in der Form HH:MM sein'
'{property} must be a valid IANA time-zone': '{property} muss eine IANA-Zeitzone sein'
'{property} must be an email': '{property} muss eine E-Mail-Adresse sein'
'{property} must be a phone number': '{property} muss eine Mobilnummer sein'
'{property} must be a valid phone number': '{property} muss eine Telefonnummer sein'
'{property} must be a postal code': '{property} muss eine Postleitzahl sein'
'{property} must be a URL address': '{property} muss eine URL sein'
'{property} must be a valid domain name': '{property} muss ein Domainname sein'
'{property} must be an ip address': '{property} muss eine IP-Adresse sein'
'{property} must be a MAC Address': '{property} muss eine MAC-Adresse sein'
'{property} must be a port': '{property} muss eine Portnummer sein'
'{property} must be an IBAN': '{property} muss eine IBAN sein'
'{property} must be a BIC or SWIFT code': '{property} muss ein BIC sein'
'{property} must be a credit card': '{property} muss eine Kreditkartennummer sein'
'{property} must be a Tax Identification Number': '{property} muss eine Steuer-Identifikationsnummer sein'
'{property} must be a identity card number': '{property} muss eine Ausweisnummer sein'
'{property} must be valid passport number': '{property} muss eine Passnummer sein'
'{property} must be an EAN (European Article Number)': '{property} muss eine EAN sein'
'{property} must be an ISBN': '{property} muss eine ISBN sein'
'{property} must be a ISSN': '{property} muss eine ISSN sein'
'{property} must be an ISIN (stock/security identifier)': '{property} muss eine ISIN sein'
'{property} must be an ISRC': '{property} muss ein ISRC sein'
'{property} must be a BTC address': '{property} muss eine Bitcoin-Adresse sein'
'{property} must be an Ethereum address': '{property} muss eine Ethereum-Adresse sein'
'{property} must be locale': '{property} muss ein Gebietsschema sein'
'{property} must be a valid ISO 639-1 language code': '{property} muss ein Sprachcode nach ISO 639-1 sein'
'{property} must be a valid ISO31661 Alpha2 code': '{property} muss ein Ländercode aus zwei Buchstaben sein'
'{property} must be a valid ISO31661 Alpha3 code': '{property} muss ein Ländercode aus drei Buchstaben sein'
'{property} must be a valid ISO 3166-1 numeric country code': '{property} muss ein numerischer Ländercode nach ISO 3166-1 sein'
'{property} must be a valid ISO4217 currency code': '{property} muss ein Währungscode nach ISO 4217 sein'
'{property} must be a latitude string or number': '{property} muss ein Breitengrad sein'
'{property} must be a longitude string or number': '{property} muss ein Längengrad sein'
'{property} must be a latitude,longitude string': '{property} muss Breiten- und Längengrad enthalten, durch ein Komma getrennt'
'{property} must be a hexadecimal color': '{property} muss eine Farbe in Hexadezimalform sein'
'{property} must be RGB color': '{property} muss eine RGB-Farbe sein'
'{property} must be a HSL color': '{property} muss eine HSL-Farbe sein'
'{property} must be a UUID': '{property} muss eine UUID sein'
'{property} must be a mongodb id': '{property} muss eine MongoDB-ID sein'
'{property} must be a Firebase Push Id': '{property} muss eine Firebase-Push-ID sein'
'{property} must be a hash of type {constraint1}': '{property} muss ein Hash vom Typ {constraint1} sein'
'{property} must be a json string': '{property} muss JSON sein'
'{property} must be a jwt string': '{property} muss ein JWT sein'
'{property} must be base32 encoded': '{property} muss in Base32 kodiert sein'
'{property} must be base58 encoded': '{property} muss in Base58 kodiert sein'
'{property} must be base64 encoded': '{property} muss in Base64 kodiert sein'
'{property} must be a data uri format': '{property} muss eine Data-URI sein'
'{property} must be magnet uri format': '{property} muss ein Magnet-Link sein'
'{property} must be MIME type format': '{property} muss ein MIME-Typ sein'
'{property} must be a Semantic Versioning Specification': '{property} muss eine Version nach Semantic Versioning sein'

# Database
'Too many requests. Try again in {seconds} s.': Zu viele Anfragen. Versuchen Sie es in {seconds} s erneut.
The database is not available. Try again shortly.: Die Datenbank ist nicht erreichbar. Versuchen Sie es gleich noch einmal.
'The outcome is unknown: the database did not confirm the change, and may have stored it. Check before you send it again.': 'Das Ergebnis ist ungewiss: Die Datenbank hat die Änderung nicht bestätigt, aber vielleicht gespeichert. Prüfen Sie das, bevor Sie sie erneut senden.'
Another change to the same data was in the way, and nothing was stored. Try again.: Eine andere Änderung derselben Daten kam dazwischen, und nichts wurde gespeichert. Versuchen Sie es noch einmal.

# Files
There is no such file.: Diese Datei gibt es nicht.
The file store is not available, so nothing was done. Try again shortly.: Der Dateispeicher ist nicht erreichbar; deshalb ist nichts geschehen. Versuchen Sie es gleich noch einmal.
Up to {size}.: Bis zu {size}.
To keep yours, choose its file again too.: Um Ihre Fassung zu behalten, wählen Sie auch die Datei noch einmal.
'Stored now: {file}. A new file replaces it.': 'Derzeit gespeichert: {file}. Eine neue Datei ersetzt sie.'
Remove {name}: '{name} entfernen'

# Pages
Welcome: Willkommen
Main: Hauptmenü
API: API
Back to the home page: Zurück zur Startseite
Reload this page in a moment. If you have sent a form, that sends it again with all that you typed.: Laden Sie diese Seite gleich neu. Ein abgeschicktes Formular wird dabei mit allen Eingaben erneut gesendet.
Request {id}. This page is shown because {setting} is on.: Anfrage {id}. Diese Seite erscheint, weil {setting} eingeschaltet ist.
Name: Name
Email: E-Mail-Adresse
Date: Datum
Status: Status
Active: Aktiv
Added: Angelegt
Last changed: Zuletzt geändert
Actions: Aktionen
Edit: Bearbeiten
Edit {name}: '{name} bearbeiten'
Delete: Löschen
Delete {name}: '{name} löschen'
Delete {name}?: '{name} löschen?'
This cannot be undone.: Das lässt sich nicht rückgängig machen.
Deleted.: Gelöscht.
Save: Speichern
Saved.: Gespeichert.
'Saved: {name}': 'Gespeichert: {name}'
Cancel: Abbrechen
Remove: Entfernen
(optional): (optional)
YYYY: JJJJ
MM: MM
DD: TT
HH:MM: HH:MM
Calendar: Kalender
In {zone}.: 'Zeitzone: {zone}.'
Its number.: Die Nummer des Eintrags.
Type a name, or a part of one.: Geben Sie einen Namen oder einen Teil davon ein.
Matches: Treffer
Nothing was saved. Check the marked fields.: Es wurde nichts gespeichert. Prüfen Sie die markierten Felder.
This has not been saved yet. Check it, and send it again.: Dies ist noch nicht gespeichert. Prüfen Sie es, und senden Sie es erneut.
This has been deleted meanwhile, so your changes were not saved. They are still below, and Save adds them as a new record.: Dieser Eintrag wurde inzwischen gelöscht; Ihre Änderungen sind deshalb nicht gespeichert. Sie stehen noch unten, und „Speichern“ legt sie als neuen Eintrag an.
Someone else has cleared this meanwhile. Save again to keep yours.: Jemand anderes hat dieses Feld inzwischen geleert. Speichern Sie erneut, um Ihre Eingabe zu behalten.
Someone else has changed this to “{theirs}” meanwhile. Save again to keep yours.: Jemand anderes hat dies inzwischen in „{theirs}“ geändert. Speichern Sie erneut, um Ihre Eingabe zu behalten.
Someone else has changed these meanwhile. Theirs come first, and yours below. Save again to keep yours.: Jemand anderes hat diese Zeilen inzwischen geändert. Die andere Fassung steht oben, Ihre darunter. Speichern Sie erneut, um Ihre zu behalten.
Theirs: Die andere Fassung
They have removed them all: In der anderen Fassung sind alle entfernt
Search: Suchen
More filters: Weitere Filter
'{label} from': '{label} ab'
'{label} up to': '{label} bis'
Nothing matches.: Keine Treffer.
Show all: Alle anzeigen
and more: und weitere
Pages: Seiten
Previous: Zurück
Next: Weiter
Page {page} of {last}, {total} in all: Seite {page} von {last}, insgesamt {total}

# Home page
Your application is running.: Ihre Anwendung läuft.
Open {file} and change that headline. Under {command}, save and reload.: Öffnen Sie {file} und ändern Sie diese Überschrift. Unter {command} genügt es, zu speichern und neu zu laden.
Where to go next: Nächste Schritte
Add a route: Eine Route hinzufügen
Every address is in {file}.: Jede Adresse steht in {file}.
'One is a closure of one line: {link}.': 'Eine davon ist eine einzeilige Funktion: {link}.'
Generate a feature: Ein Feature erzeugen
'{code} writes a slice through every layer, with its pages and tests.': '{code} schreibt den Code für alle Schichten, mit Seiten und Tests.'
Change a setting: Eine Einstellung ändern
Start in {code}. A misspelled key stops the start and names its file.: Beginnen Sie in {code}. Ein falsch geschriebener Schlüssel verhindert den Start und nennt seine Datei.
Take out a part: Einen Teil entfernen
'{code} lists the parts. Each one goes whole: files, settings, dependencies and docs.': '{code} listet die Teile auf. Jeder lässt sich vollständig entfernen, samt Dateien, Einstellungen, Abhängigkeiten und Dokumentation.'

# Accounts
There is no such user.: Diesen Benutzer gibt es nicht.
This is the last admin who can sign in. Make someone else an admin first.: Das ist der letzte Administrator, der sich anmelden kann. Machen Sie zuerst jemand anderen zum Administrator.
The email or the password is wrong.: Die E-Mail-Adresse oder das Passwort ist falsch.
You have been signed out, and nothing was changed. Sign in again.: Sie wurden abgemeldet, und nichts wurde geändert. Melden Sie sich erneut an.
Too many attempts. Try again in {minutes} min.: Zu viele Versuche. Versuchen Sie es in {minutes, plural, one {einer Minute} other {# Minuten}} erneut.
Too many sign-ins at once. Try again shortly.: Zu viele Anmeldungen auf einmal. Versuchen Sie es gleich noch einmal.
an account with this email exists: Mit dieser E-Mail-Adresse gibt es schon ein Konto
'{property} must have {min} to {max} characters': '{property} muss {min} bis {max} Zeichen haben'
This application takes no passwords.: Diese Anwendung nimmt keine Passwörter an.
Registration is closed. Ask an administrator for an account.: Die Registrierung ist geschlossen. Bitten Sie die Administration um ein Konto.
The form had expired, and nothing was done. Please try again.: Das Formular war abgelaufen, und es ist nichts geschehen. Bitte versuchen Sie es noch einmal.
This needs the {role} role.: Dafür ist die Rolle {role} nötig.
Give one role, such as admin.: Geben Sie eine Rolle an, etwa admin.
'Send a valid token as "Authorization: Bearer …".': 'Senden Sie ein gültiges Token als "Authorization: Bearer …".'
Only a token that this application issued can be revoked here.: Hier lässt sich nur ein Token widerrufen, das diese Anwendung ausgestellt hat.
The field _csrf has to come before the first file, and the DTO needs an @IsFile() field.: Das Feld _csrf muss vor der ersten Datei stehen, und das DTO braucht ein Feld mit @IsFile().

# Account pages
Account: Konto
Sign in: Anmelden
Sign out: Abmelden
Sign out?: Abmelden?
Enter your email: Geben Sie Ihre E-Mail-Adresse ein
Password: Passwort
Enter your password: Geben Sie Ihr Passwort ein
Create an account: Konto anlegen
Create the account: Konto anlegen
Choose a password: Wählen Sie ein Passwort
'{min} to 256 characters of any kind.': '{min} bis 256 beliebige Zeichen.'
Check your mail: Sehen Sie in Ihr Postfach
If we can go on with {address}, a mail is on its way there. Its link works once, and only for a short time.: Sofern {address} dafür infrage kommt, ist eine E-Mail an diese Adresse unterwegs. Der Link darin gilt einmal und nur für kurze Zeit.
Change your password: Passwort ändern
Change the password: Passwort ändern
Current password: Aktuelles Passwort
enter your current password: Geben Sie Ihr aktuelles Passwort ein
this is not your current password: Das ist nicht Ihr aktuelles Passwort
New password: Neues Passwort
'{min} to 256 characters. Your other sessions and your tokens will end.': '{min} bis 256 Zeichen. Ihre anderen Sitzungen und Ihre Tokens enden damit.'
Your password has been changed.: Ihr Passwort wurde geändert.
Tokens: Tokens
Token: Token
A program sends one as {header}.: Ein Programm sendet sein Token als {header}.
Name of a new token: Name eines neuen Tokens
Make a token: Token erstellen
'Copy this token now; it is not shown again:': 'Kopieren Sie dieses Token jetzt; es wird nicht noch einmal angezeigt:'
Made {made}, expires {expires}: Erstellt am {made}, gültig bis {expires}
Revoke: Widerrufen
Language and time zone: Sprache und Zeitzone
Language: Sprache
Time zone: Zeitzone
There it is {now}.: Dort ist es jetzt {now}.
Use these: Übernehmen
Choose a language and a time zone from the lists.: Wählen Sie eine Sprache und eine Zeitzone aus den Listen.
Users: Benutzer
Email or role: E-Mail-Adresse oder Rolle
Roles: Rollen
Disabled: Gesperrt
Back to users: Zurück zu den Benutzern
This is you. If you shut yourself out, only another admin can let you in again.: Das sind Sie. Wenn Sie sich aussperren, kann nur ein anderer Administrator Sie wieder hereinlassen.
Take away: Entziehen
Take away {role}: '{role} entziehen'
New role: Neue Rolle
'In use: {roles}': 'In Gebrauch: {roles}'
Give role: Rolle vergeben
Access: Zugang
After a lost device, end every session and token. The user can sign in again.: Beenden Sie nach dem Verlust eines Geräts alle Sitzungen und Tokens. Der Benutzer kann sich wieder anmelden.
End sessions and tokens: Sitzungen und Tokens beenden
All sessions and tokens have ended.: Alle Sitzungen und Tokens sind beendet.
A disabled user is signed out at once, and cannot sign in. Their records stay.: Ein gesperrter Benutzer wird sofort abgemeldet und kann sich nicht anmelden. Seine Datensätze bleiben erhalten.
Enable: Entsperren
Disable: Sperren

# Account recovery
Reset your password: Passwort zurücksetzen
'Choose a new password for {appName} here:': 'Wählen Sie hier ein neues Passwort für {appName}:'
Confirm your email: E-Mail-Adresse bestätigen
'Confirm this address for your account at {appName}:': 'Bestätigen Sie diese Adresse für Ihr Konto bei {appName}:'
'Finish creating your account at {appName} here:': 'Schließen Sie hier Ihre Registrierung bei {appName} ab:'
The link works once, for {minutes} minutes. If you did not ask for it, ignore this mail.: Der Link gilt einmal und {minutes, plural, one {eine Minute} other {# Minuten}} lang. Wenn Sie ihn nicht angefordert haben, ignorieren Sie diese E-Mail.
Your account has no password: Ihr Konto hat kein Passwort
Someone asked to reset your password at {appName}, but your account has none. Sign in as you did before.: Jemand wollte Ihr Passwort bei {appName} zurücksetzen, aber Ihr Konto hat keines. Melden Sie sich an wie bisher.
You have an account already: Sie haben bereits ein Konto
Someone entered this address for an account at {appName}, but it has one already. Nothing has changed. If that was you, sign in, or reset your password.: Jemand hat diese Adresse für ein Konto bei {appName} angegeben, aber zu ihr gibt es schon eines. Es hat sich nichts geändert. Wenn Sie das waren, melden Sie sich an, oder setzen Sie Ihr Passwort zurück.
Your email has been changed: Ihre E-Mail-Adresse wurde geändert
Your account at {appName} now goes by another address. If you did not change it, tell an administrator at once.: Ihr Konto bei {appName} hat jetzt eine andere Adresse. Wenn Sie sie nicht geändert haben, wenden Sie sich sofort an die Administration.
This link has been used, or has expired. Ask for a new one.: Dieser Link wurde schon verwendet oder ist abgelaufen. Fordern Sie einen neuen an.
enter the account's password: Geben Sie das Passwort des Kontos ein
this is not the account's password: Das ist nicht das Passwort des Kontos

# Account recovery pages
Forgot your password?: Passwort vergessen?
Send me a link: Link anfordern
Choose a new password: Neues Passwort wählen
'{min} to 256 characters. Your sessions and your tokens will end.': '{min} bis 256 Zeichen. Ihre Sitzungen und Ihre Tokens enden damit.'
Set the password: Passwort festlegen
Your password has been set: Ihr Passwort ist festgelegt
This link no longer works: Dieser Link gilt nicht mehr
It has been used, or has expired. {signIn}, or ask for a new one in the same way as before.: Er wurde schon verwendet oder ist abgelaufen. Gehen Sie zu {signIn}, oder fordern Sie auf demselben Weg einen neuen an.
Verify or change your email: E-Mail-Adresse bestätigen oder ändern
Your email: Ihre E-Mail-Adresse
'{address} is verified.': '{address} ist bestätigt.'
'{address} is not verified yet.': '{address} ist noch nicht bestätigt.'
Verify it: Jetzt bestätigen
Change it: Adresse ändern
New email: Neue E-Mail-Adresse
Enter the new email: Geben Sie die neue E-Mail-Adresse ein
It takes effect once you have opened the link that is sent there.: Sie gilt, sobald Sie den Link geöffnet haben, der dorthin geschickt wird.
Send the link: Link senden
Your account will go by {address}.: Ihr Konto erhält die Adresse {address}.
That of the account. If it has none, sign in and open the link again.: Das Passwort dieses Kontos. Falls es keines hat, melden Sie sich an und öffnen Sie den Link erneut.
Confirm: Bestätigen

# Single sign-on
Single sign-on is not available at the moment.: Single Sign-on ist zurzeit nicht verfügbar.
This sign-in has expired, has been used, or was not begun in this browser. Please start again.: Diese Anmeldung ist abgelaufen, wurde schon verwendet oder nicht in diesem Browser begonnen. Bitte beginnen Sie von vorn.
The provider did not sign you in.: Der Anbieter hat Sie nicht angemeldet.
The provider has refused this application. Please tell an administrator.: Der Anbieter hat diese Anwendung abgewiesen. Bitte wenden Sie sich an die Administration.
The provider gave no email, which a new account needs.: Der Anbieter hat keine E-Mail-Adresse übermittelt; ein neues Konto braucht eine.
The provider has not verified your email.: Der Anbieter hat Ihre E-Mail-Adresse nicht bestätigt.
This account has been disabled.: Dieses Konto ist gesperrt.
An account with this email exists. Sign in to it as before, and link single sign-on on its page.: Mit dieser E-Mail-Adresse gibt es schon ein Konto. Melden Sie sich dort an wie bisher, und verknüpfen Sie Single Sign-on auf der Kontoseite.
This identity belongs to another account, or your account has one already.: Diese Identität gehört zu einem anderen Konto, oder Ihr Konto hat schon eine.

# Single sign-on pages
Single sign-on: Single Sign-on
Use single sign-on: Mit Single Sign-on anmelden
See or link your identity: Identität ansehen oder verknüpfen
This account is linked to {subject} at {issuer}.: Dieses Konto ist mit {subject} bei {issuer} verknüpft.
Link your identity at the provider, and you can sign in to this account with it.: Verknüpfen Sie Ihre Identität beim Anbieter, um sich damit bei diesem Konto anzumelden.
Link: Verknüpfen
Unlink: Verknüpfung lösen
This is your only way to sign in.: Das ist Ihre einzige Möglichkeit, sich anzumelden.
One moment: Einen Moment
Go on to the provider: Weiter zum Anbieter

# Organisations
'You have been invited to an organisation at {appName}. Accept here:': 'Sie wurden in eine Organisation bei {appName} eingeladen. Nehmen Sie die Einladung hier an:'
The invitation is to “{name}”, from {inviter}.: Die Einladung gilt für „{name}“ und stammt von {inviter}.
'The link works once, for {days, plural, one {# day} other {# days}}. If you do not want to join, ignore this mail.': 'Der Link gilt einmal und {days, plural, one {# Tag} other {# Tage}} lang. Wenn Sie nicht beitreten möchten, ignorieren Sie diese E-Mail.'
Join {name} at {appName}: Einladung zu {name} bei {appName}
There is no such organisation, or you are not a member of it.: Diese Organisation gibt es nicht, oder Sie sind dort kein Mitglied.
This user is not a member of the organisation.: Dieser Benutzer ist kein Mitglied der Organisation.
This invitation has been accepted or withdrawn.: Diese Einladung wurde angenommen oder zurückgezogen.
Your role in this organisation does not allow this.: Ihre Rolle in dieser Organisation erlaubt das nicht.
An organisation needs an owner. Make someone else an owner first.: Eine Organisation braucht einen Inhaber. Machen Sie zuerst jemand anderen zum Inhaber.
someone with this email is a member already: jemand mit dieser E-Mail-Adresse ist bereits Mitglied
An account with the invited email exists. Sign in to it to accept the invitation.: Zu der eingeladenen E-Mail-Adresse gibt es ein Konto. Melden Sie sich damit an, um die Einladung anzunehmen.
This invitation is for another email than that of your account.: Diese Einladung gilt für eine andere E-Mail-Adresse als die Ihres Kontos.
'{property} must be one line of text': '{property} muss aus einer einzigen Zeile bestehen'

# Organisation pages
Join {name}: '{name} beitreten'
Invitation: Einladung
Role: Rolle
You are signed in as {email}. Sign out, and open the link again.: Sie sind als {email} angemeldet. Melden Sie sich ab und öffnen Sie den Link erneut.
This email has an account. Sign in to it, and you will come back here.: Zu dieser E-Mail-Adresse gibt es ein Konto. Melden Sie sich an, danach geht es hier weiter.
For your new account, with {min} to 256 characters.: Für Ihr neues Konto, mit {min} bis 256 Zeichen.
Accept the invitation: Einladung annehmen
This invitation no longer works: Diese Einladung gilt nicht mehr
If you have accepted it already, find the organisation below. Otherwise it was withdrawn, was sent again or has expired. Look for a newer mail, or ask whoever invited you.: Falls Sie sie schon angenommen haben, finden Sie die Organisation unten. Andernfalls wurde sie zurückgezogen oder neu gesendet, oder sie ist abgelaufen. Suchen Sie nach einer neueren E-Mail oder fragen Sie die Person, die Sie eingeladen hat.
Your organisations: Ihre Organisationen
Rename the organisation: Organisation umbenennen
Create an organisation: Organisation anlegen
Invite someone: Jemanden einladen
An invitation is on its way to {email}.: Eine Einladung an {email} ist unterwegs.
The invitation of {email} has been withdrawn.: Die Einladung an {email} wurde zurückgezogen.
They need no account yet.: Ein Konto ist dafür noch nicht nötig.
Send the invitation: Einladung senden
Not accepted yet: Noch nicht angenommen
Expires: Gültig bis
Expired: Abgelaufen
Send again: Erneut senden
Withdraw: Zurückziehen
Organisations: Organisationen
You have left {name}.: Sie haben {name} verlassen.
Your role: Ihre Rolle
You are in no organisation yet. Create one, or open the link in an invitation.: Sie gehören noch keiner Organisation an. Legen Sie eine an oder öffnen Sie den Link in einer Einladung.
Members: Mitglieder
'{email} is no longer a member.': '{email} ist kein Mitglied mehr.'
'{email} now has the role {role}.': '{email} hat jetzt die Rolle {role}.'
Role of {email}: Rolle von {email}
Leave: Verlassen
Remove {email}: '{email} entfernen'
Create: Anlegen
Leave {name}?: '{name} verlassen?'
Remove {email}?: '{email} entfernen?'
The account and the records stay. Coming back takes a new invitation.: Das Konto und die Datensätze bleiben erhalten. Für eine Rückkehr ist eine neue Einladung nötig.
Owner: Inhaber
Administrator: Administrator
Member: Mitglied
You are a member now.: Sie sind jetzt Mitglied.
Rename: Umbenennen
Switch organisation: Organisation wechseln

# Audit pages
Audit trail: Protokoll
Activity: Aktivität
History: Verlauf
History of {name}: Verlauf von {name}
History of this account: Verlauf dieses Kontos
What this user did: Was dieser Benutzer getan hat
Nothing has been recorded.: Es wurde nichts aufgezeichnet.
When: Wann
Who: Wer
What: Was
Record: Datensatz
Email or name: E-Mail-Adresse oder Name
Kind of record: Art des Datensatzes
Action: Vorgang
First day: Erster Tag
Last day: Letzter Tag
Id of the record: Nummer des Datensatzes
Id of the user: Nummer des Benutzers
Id of the request: Kennung der Anfrage
User {id}: Benutzer {id}
Nobody signed in: Ohne Anmeldung
by the job {name}: durch den Job {name}
by the command {name}: durch den Befehl {name}
Changed: Geändert
Deleted: Gelöscht
Signed in: Angemeldet
Got a token: Token erhalten
Sessions and tokens ended: Sitzungen und Tokens beendet
Password changed: Passwort geändert
Password reset: Passwort zurückgesetzt
Email changed: E-Mail-Adresse geändert
Roles changed: Rollen geändert
Enabled: Entsperrt
Old entries deleted: Alte Einträge gelöscht
Before: Vor
'{list}, row {place}': '{list}, Zeile {place}'
empty: leer
secret: geheim
a new value, which is secret: ein neuer Wert, der geheim ist
(in a field that this page does not show): (in einem Feld, das diese Seite nicht zeigt)

# Organisation audit pages
Organisation {id}: Organisation {id}
only its own admins see the values: nur ihre eigenen Administratoren sehen die Werte
Organisation members: Mitglieder
Organisation invitations: Einladungen

# Mailbox
Mail: E-Mails
All mail: Alle E-Mails
No mail has been sent yet.: Es wurde noch keine E-Mail gesendet.
There is no such mail.: Diese E-Mail gibt es nicht.
Subject: Betreff
(no subject): (kein Betreff)
From: Von
To: An
Cc: Kopie
Bcc: Blindkopie
Reply-To: Antwort an
Sent: Gesendet
Attached: Anhänge
Text: Text

# Customers
There is no customer {id}.: Den Kunden {id} gibt es nicht.
Customer {id} cannot be deleted while something refers to it.: Kunde {id} kann nicht gelöscht werden, solange etwas auf ihn verweist.
another customer has this email: Diese E-Mail-Adresse hat schon ein anderer Kunde
'{property} must not be blank': '{property} darf nicht leer sein'
'{property} must be from 1 to {largest}': '{property} muss zwischen 1 und {largest} liegen'

# Customer pages
Customers: Kunden
Add a customer: Kunden anlegen
Edit a customer: Kunden bearbeiten
Delete a customer: Kunden löschen
There is no such customer.: Diesen Kunden gibt es nicht.
This customer cannot be deleted while other records refer to it.: Dieser Kunde kann nicht gelöscht werden, solange andere Einträge auf ihn verweisen.
No customers yet. {seed} adds some.: Noch keine Kunden. {seed} legt einige an.
Name or email: Name oder E-Mail-Adresse
Enter a name: Geben Sie einen Namen ein
Enter an email: Geben Sie eine E-Mail-Adresse ein
Phone type: Telefonart
Enter a phone type: Geben Sie eine Telefonart ein
Inactive: Inaktiv
Registered: Registriert
