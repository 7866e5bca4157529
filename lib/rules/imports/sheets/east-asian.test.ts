import iconv from "iconv-lite";
import { expect, it } from "vitest";
import { decodeText } from "./decode-text";

const WORDS = {
  shift_jis:
    "東京 大阪 北海道 沖縄 地域 送料 重量 りんご サイズ ｻｲｽﾞ 円 男 価格 商品名 関東 九州 5kg以下",
  gbk: "北京 上海 广东 地区 运费 价格 重量 苹果 男 首重 续重 新疆 西藏 商品 会员 5kg以下",
  big5: "台北 高雄 運費 價格 重量 會員",
  "euc-kr": "서울 부산 가격 배송비 무게",
  "windows-1251": "Москва Цена Вес Зона Тариф Сочи",
};

it.each(Object.entries(WORDS))(
  "reads or asks about short texts in %s, and never garbles",
  (encoding, all) => {
    const words = all.split(" ");
    const garbled = words.flatMap((first) =>
      ["price", ...words].flatMap((second) => {
        const text = `name,fee\n${first},5\n${second},7\n`;
        try {
          const read = decodeText(iconv.encode(text, encoding));
          return read.text === text ? [] : `${first} ${second} as ${read.encoding}`;
        } catch (error) {
          return error.question ? [] : `${first} ${second}: ${error.message}`;
        }
      }),
    );
    expect(garbled).toEqual([]);
  },
);

it.each([
  ["shift_jis", "地域,サイズ,送料\n北海道,60,1200\n関東,60,800\n"],
  ["windows-1252", "item,fee\nMüller’s,£5\n“Café”,7 €\n"],
])("reads %s without asking", (encoding, text) => {
  expect(decodeText(iconv.encode(text, encoding)).text).toBe(text);
});
